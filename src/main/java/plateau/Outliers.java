package plateau;

/** What is done with hot and dead pixels. */
public enum Outliers {
  KEEP,
  REMOVE
}
