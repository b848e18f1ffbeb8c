package plateau.imagej;

import ij.IJ;
import ij.Macro;
import ij.plugin.PlugIn;
import java.util.Scanner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The ImageJ plugin behind every menu item; its argument is the command's class, or a shipped
 * macro. SciJava's own menu wiring would lose the result in batch mode and headless macros, and
 * carry values between runs.
 *
 * <p>It needs nothing but ImageJ to load, since ImageJ says nothing about a plugin that fails to.
 */
public final class Bridge implements PlugIn {
  /** Each library, with a class by which it is known. */
  private static final String[][] LIBRARIES = {
    {"imglib2 (7 or later)", "net.imglib2.Typed"},
    {"scijava-common", "org.scijava.command.Command"},
    {"parsington", "org.scijava.parsington.ExpressionParser"}
  };

  @Override
  public void run(String name) {
    String missing =
        Stream.of(LIBRARIES)
            .filter(library -> !exists(library[1]))
            .map(library -> library[0])
            .collect(Collectors.joining(", "));
    if (!missing.isEmpty()) {
      Display.fail(
          "Plateau",
          "This ImageJ lacks "
              + missing
              + ". Unpack Plateau's zip for ImageJ into the ImageJ folder, and restart. In Fiji, update to 2.16 or later.");
    } else if (name.endsWith(".ijm")) {
      runMacro(name);
    } else {
      MenuRun.run(name);
    }
  }

  private static boolean exists(String className) {
    try {
      return Class.forName(className, false, Bridge.class.getClassLoader()) != null;
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }

  /** A calling macro's options are its argument. */
  private static void runMacro(String name) {
    String options = Macro.getOptions();
    Macro.setOptions(null);
    try (Scanner text = new Scanner(Bridge.class.getResourceAsStream("/macros/" + name), "UTF-8")) {
      if ("[aborted]"
          .equals(
              IJ.runMacro(
                  text.useDelimiter("\\A").next(), options == null ? "" : options.trim()))) {
        Display.stopMacro();
      }
    }
  }
}
