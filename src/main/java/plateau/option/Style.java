package plateau.option;

/** Words for the {@code style} of a parameter. Join them, and a {@link Group}, with +. */
public final class Style {
  /** Set by the host from the open image or file; not an option. */
  public static final String HOST = "host,";

  /** Begins the words that keep an option out of the dialog of an image that it cannot act on. */
  static final String FOR = "for:";

  /** For an image with several slices. */
  public static final String FOR_SLICES = FOR + "slices,";

  /** For an image with several frames. */
  public static final String FOR_FRAMES = FOR + "frames,";

  /** For an image with several slices or frames. */
  public static final String FOR_STACKS = FOR + "stacks,";

  /** For an image with several channels, or in colour. */
  public static final String FOR_CHANNELS = FOR + "channels,";

  /** For an image that is not of floats. */
  public static final String FOR_INTEGERS = FOR + "integers,";

  /** Names an attribute of a command, whose value is an inherited key that has no effect in it. */
  public static final String IGNORES = "ignores";

  /** A text field that holds a number or "auto". */
  public static final String AUTO = "auto,";

  /** A number that may also be "none". */
  public static final String NONE = "none,";

  /** May hold one value for each channel, separated by "/". */
  public static final String PER_CHANNEL = "channels,";

  /** Comes first. */
  public static final String MAIN = "main,";

  /** In intensity units. */
  public static final String INTENSITY = "intensity,";

  /** In the inverse of those. */
  public static final String INVERSE_INTENSITY = "inverse," + INTENSITY;

  /** In pixel widths. */
  public static final String PIXELS = "pixels,";

  /** A calibrated length. */
  public static final String LENGTH = "length,";

  /** A calibrated area or volume. */
  public static final String SIZE = "size,";

  /** A factor around 1, which has a logarithmic slider in the dialog. */
  public static final String FACTOR = "factor,";

  /** The minimum and the maximum are themselves not allowed. */
  public static final String EXCLUSIVE = "exclusive,";

  /** An image of labels. As an input, it may also be ROIs. */
  public static final String LABELS = "labels,";

  /** An output that can only be saved, or text that names a file. A dialog asks for the file. */
  public static final String FILE = "saved,";

  /** Names an attribute of such an output, whose value ends its file's name if its key does not. */
  public static final String EXTENSION = "extension";

  /** Any text, which the command reads itself. Empty text is none. */
  public static final String TEXT = "text,";

  /** Is made with the mouse, so that a dialog has no field for it. */
  public static final String DRAWN = "drawn,";

  /** An output image in other units than the input's. */
  public static final String DERIVED = "derived,";

  private Style() {}
}
