package plateau.option;

import plateau.grid.InputException;

/** An option that is wrong whatever the image. */
public final class OptionException extends InputException {
  private static final long serialVersionUID = 1L;

  public OptionException(String message) {
    super(message);
  }
}
