package plateau;

import ij.IJ;
import ij.ImageJ;

/** Runs a macro file with an argument in an ImageJ that has its windows, and prints the log. */
public final class WindowedImageJ {
  private WindowedImageJ() {}

  public static void main(String[] arguments) {
    new ImageJ(ImageJ.STANDALONE);
    IJ.redirectErrorMessages(true);
    IJ.runMacroFile(arguments[0], arguments[1]);
    System.out.println(IJ.getLog());
    System.exit(0);
  }
}
