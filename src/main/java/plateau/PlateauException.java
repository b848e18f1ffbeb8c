package plateau;

import plateau.grid.InputException;

/**
 * Why a command could not be run: a bad option, an image that it cannot take, or too little memory
 * or disk. The message is for the user, and names the cause and the remedy.
 */
public final class PlateauException extends InputException {
  private static final long serialVersionUID = 1L;

  PlateauException(String message, Throwable cause) {
    super(message, cause);
  }
}
