package plateau.imagej.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import plateau.command.Table;
import plateau.grid.InputException;
import plateau.host.SafeFile;
import plateau.option.MacroOptions;

/** A job's way through its images: it opens each, takes up what the steps made, and clears up. */
final class Round {
  /** Changes each image's rows before they are gathered. */
  BiConsumer<Rows, ImagePlus> amendment = (rows, source) -> {};

  /** The columns that answer the job's question, which come first. */
  List<String> leading = Collections.emptyList();

  /** The column that is drawn over time for the active image; null for none. */
  String plotted;

  private final String title;
  private final int channels;

  /** Null for the active image, whose files are temporary. */
  private final Folder folder;

  private final Path output;
  private final GatheredTable table;
  private final Path stepTable;

  /** Lines of a file and its warning. */
  private final Set<String> warnings = new LinkedHashSet<>();

  private final List<Path> roiSets = new ArrayList<>();
  private final int[] openBefore = openImages();
  private final ImagePlus active = WindowManager.getCurrentImage();
  private final Showing showing;
  private ImagePlus image;

  /** The last image's; null if it has none. */
  private Rows rows;

  private int done;
  private int failed;

  Round(String title, JobOptions options) throws IOException {
    this.title = title;
    this.showing = new Showing(title, active);
    this.channels = options.channels();
    this.folder = options.input.isEmpty() ? null : new Folder(options.input);
    if (folder == null) {
      requireActiveImage();
    } else {
      SafeFile.requireWritable(Paths.get(options.output));
    }
    this.output =
        folder == null
            ? Files.createTempDirectory("plateau")
            : Files.createDirectories(Paths.get(options.output));
    this.table = new GatheredTable(output, title.replace(' ', '_'));
    this.stepTable = output.resolve(".step.csv");
    Files.deleteIfExists(stepTable);
  }

  private void requireActiveImage() {
    if (active == null) {
      throw new InputException("No image is open. Open one, or give two folders.");
    } else if (lacksChannel(active)) {
      throw new InputException(noChannel());
    }
  }

  private boolean lacksChannel(ImagePlus opened) {
    return (opened.isRGB() ? 3 : opened.getNChannels()) < channels;
  }

  private String noChannel() {
    return "The image has no channel " + channels + ". Check the channels' numbers.";
  }

  private static int[] openImages() {
    return WindowManager.getIDList() == null ? new int[0] : WindowManager.getIDList();
  }

  boolean hasImage() {
    return image != null;
  }

  void next() throws IOException {
    if (image != null) {
      takeUp();
    }
    image = folder != null ? openNext() : done == 0 ? active : null;
  }

  private ImagePlus openNext() {
    while (true) {
      ImagePlus opened = folder.openNext(name -> fail(name, "It cannot be read; see the log."));
      if (opened == null) {
        return null;
      } else if (!lacksChannel(opened)) {
        opened.deleteRoi();
        return opened;
      }
      IJ.log("Error: " + folder.name + ": " + noChannel());
      fail(folder.name, noChannel());
      close(opened);
    }
  }

  private void fail(String name, String reason) {
    failed++;
    warn(name, "Left out: " + reason);
  }

  private void warn(String name, String warning) {
    warnings.add(Table.csvLine(Arrays.asList(name, warning)));
  }

  private String name() {
    return folder == null ? image.getTitle() : folder.name;
  }

  /** A title may hold what a file's name may not. */
  private Path file(String kind, String ending) {
    return output.resolve(kind).resolve((folder == null ? "image" : folder.name) + ending);
  }

  String keep(String objects) {
    roiSets.add(file(objects, ".zip"));
    return " result=labels" + saved("rois", file(objects, ".zip"));
  }

  String gather(String key) {
    return " result=labels" + saved(key, stepTable) + saved("outlines", file("outlines", ".png"));
  }

  private static String saved(String key, Path file) {
    return " "
        + MacroOptions.format(Collections.singletonMap(key, file.toAbsolutePath().toString()));
  }

  private void takeUp() throws IOException {
    // A macro leaves out the later steps for an image in which the first has found nothing.
    rows = Files.exists(stepTable) ? new Rows(stepTable) : null;
    if (rows != null) {
      amendment.accept(rows, image);
      rows.lead(leading);
      table.add(name(), rows);
      Files.delete(stepTable);
    }
    closeLabels();
    if (folder != null) {
      close(image);
      roiSets.clear();
    }
    done++;
  }

  /** Those that the steps have made, which carry their warnings. */
  private void closeLabels() {
    for (int id : openImages()) {
      ImagePlus made = WindowManager.getImage(id);
      if (made != image
          && made.getProp("plateau.options") != null
          && IntStream.of(openBefore).noneMatch(known -> known == id)) {
        if (made.getProp("plateau.warnings") != null) {
          warn(name(), made.getProp("plateau.warnings"));
        }
        close(made);
      }
    }
  }

  private static void close(ImagePlus opened) {
    opened.changes = false;
    opened.close();
  }

  /** Empty if all went well, and else what did not. */
  String finish() throws IOException {
    Path gathered = table.finish();
    if (folder == null) {
      showing.show(rows, roiSets, file("outlines", ".png"), plotted);
      if (!warnings.isEmpty()) {
        showing.raiseLog();
      }
      SafeFile.delete(output);
      return "";
    }
    Path list = output.resolve(title.replace(' ', '_') + ".warnings.csv");
    Files.write(list, ("File,Warning\n" + String.join("", warnings)).getBytes(UTF_8));
    IJ.log(
        title
            + ": "
            + done
            + " image(s) are in "
            + gathered
            + (warnings.isEmpty()
                ? ""
                : ". Read the " + warnings.size() + " warning(s) in " + list));
    return failed > 0
        ? failed + " image(s) were left out. " + list + " names them."
        : done == 0 ? "The folder has no images. Check the path." : "";
  }
}
