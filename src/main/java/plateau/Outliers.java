package plateau;

/** What is done with hot and dead pixels. */
public enum Outliers {
  KEEP,
  REMOVE,

  /** As {@link #REMOVE}, but sharp spots stay, whose neighbours rise with them. */
  FLANKLESS
}
