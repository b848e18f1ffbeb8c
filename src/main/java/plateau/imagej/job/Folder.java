package plateau.imagej.job;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import plateau.grid.InputException;
import plateau.imagej.MacroFiles;

/** Opens the images of a folder one at a time, in the order of their names. */
final class Folder {
  private static final String FAILED = "failed";

  /** Of the image that was opened last: its file's, and from the second in a file its number. */
  String name;

  private final Deque<File> files = new ArrayDeque<>();
  private final Deque<String> numbers = new ArrayDeque<>();
  private final int count;
  private File file;

  Folder(String path) {
    File[] all = new File(path).listFiles(one -> one.isFile() && !one.getName().startsWith("."));
    if (all == null) {
      throw new InputException(path + " is not a folder. Check the path.");
    }
    Arrays.stream(all).sorted().forEach(files::add);
    this.count = all.length;
  }

  /** Null after the last. {@code unreadable} gets the names of those that do not open. */
  ImagePlus openNext(Consumer<String> unreadable) {
    while (!numbers.isEmpty() || !files.isEmpty()) {
      if (numbers.isEmpty()) {
        IJ.showStatus("File " + (count - files.size() + 1) + " of " + count);
        file = files.pop();
        Arrays.stream(MacroFiles.images(file.getPath()).split(" "))
            .filter(number -> !number.isEmpty())
            .forEach(numbers::add);
      } else {
        String number = numbers.pop();
        name = file.getName() + (number.equals("1") || number.equals(FAILED) ? "" : "_" + number);
        if (!number.equals(FAILED) && !MacroFiles.open(file.getPath(), number).equals(FAILED)) {
          return WindowManager.getCurrentImage();
        }
        unreadable.accept(name);
      }
    }
    return null;
  }
}
