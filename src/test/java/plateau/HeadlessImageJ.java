package plateau;

import ij.IJ;
import net.imagej.patcher.LegacyInjector;

/** Runs a macro file with an argument in ImageJ as headless Fiji patches it. */
public final class HeadlessImageJ {
  private HeadlessImageJ() {}

  public static void main(String[] arguments) {
    LegacyInjector.preinit();
    IJ.runMacroFile(arguments[0], arguments[1]);
    System.exit(0);
  }
}
