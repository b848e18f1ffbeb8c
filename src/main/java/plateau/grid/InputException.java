package plateau.grid;

/** Input that cannot be processed. The message is for the user: it names the cause and remedy. */
public class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
