package plateau;

import ij.IJ;
import net.imagej.patcher.LegacyInjector;

/** Runs a macro with an argument, or a BeanShell script, in ImageJ as headless Fiji patches it. */
public final class HeadlessImageJ {
  private HeadlessImageJ() {}

  public static void main(String[] arguments) throws Exception {
    LegacyInjector.preinit();
    if (arguments[0].endsWith(".bsh")) {
      new bsh.Interpreter().source(arguments[0]);
    } else {
      IJ.runMacroFile(arguments[0], arguments[1]);
    }
    System.exit(0);
  }
}
