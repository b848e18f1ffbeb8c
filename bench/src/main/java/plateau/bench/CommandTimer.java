package plateau.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.imglib2.type.numeric.real.FloatType;
import plateau.Outcome;
import plateau.command.ImageCommand;
import plateau.command.Source;
import plateau.grid.Monitor;
import plateau.host.Invocation;
import plateau.io.TestFiles;

/**
 * Times whole commands on an image in memory, conversion included. It reads lines of FILE, tab,
 * COMMAND, tab, OPTIONS, and answers each with the fastest and the median seconds and the report's
 * iterations. For the command "memory" it answers with TV Denoise's working bytes for each pixel.
 */
public final class CommandTimer {
  private static final long PATIENCE_NANOS = 2_500_000_000L;

  private CommandTimer() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] words = line.split("\t", -1);
      Source source = Outcome.source(new FloatType(), TestFiles.read(Path.of(words[0])));
      System.out.println(
          words[1].equals("memory") ? memory(source, words[2]) : time(source, words[1], words[2]));
    }
  }

  private static String time(Source source, String name, String options) {
    List<Double> seconds = new ArrayList<>();
    Object iterations = null;
    for (long end = System.nanoTime() + PATIENCE_NANOS;
        seconds.size() < 3 || System.nanoTime() < end; ) {
      long start = System.nanoTime();
      iterations = Outcome.of(name, options, source).figure("iterations");
      seconds.add((System.nanoTime() - start) / 1e9);
    }
    Collections.sort(seconds);
    return seconds.get(0) + " " + seconds.get(seconds.size() / 2) + " " + iterations;
  }

  /** The most live heap in mid-run, beyond the input and the result. */
  private static String memory(Source source, String options) {
    long before = liveBytes();
    long[] peak = {0};
    ImageCommand command =
        (ImageCommand)
            new Invocation(Outcome.entry("denoise")).setAll(options, name -> null).configure(null);
    command.setSource(source);
    command.watch(
        new Monitor() {
          @Override
          public void progress(double fraction) {
            peak[0] = Math.max(peak[0], liveBytes());
          }
        },
        1);
    command.run();
    return Double.toString((double) (peak[0] - before) / source.image.size() - Float.BYTES);
  }

  private static long liveBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
