package plateau.imagej.job;

import java.io.IOException;
import java.util.Arrays;
import plateau.grid.InputException;
import plateau.imagej.MacroFiles;

/**
 * The calls of a macro that does a job on the active image, or on each image of a folder. None
 * throws, as ImageJ would log that and go on: {@link #next} ends the loop instead, and {@link
 * #finish} gives the reason.
 */
public final class Job {
  private static final ThreadLocal<Job> CURRENT = new ThreadLocal<>();

  private final String title;
  private final JobOptions options = new JobOptions();

  /** Null if the job was cancelled, or has failed. */
  private Round round;

  private String failure = "";

  private Job(String title) {
    this.title = title;
  }

  private interface Step {
    void take(Job job) throws IOException;
  }

  private static Job take(Step step) {
    Job job = CURRENT.get();
    try {
      step.take(job);
    } catch (IOException | InputException e) {
      job.failure = job.title + ": " + (e instanceof IOException ? e : e.getMessage());
      job.round = null;
    }
    return job;
  }

  /** The title is that of its menu item. */
  public static void begin(String title) {
    MacroFiles.begin();
    CURRENT.set(new Job(title));
  }

  /** {@code kind} is channel, number, text or flag. */
  public static void option(String kind, String key, String label, String usual) {
    CURRENT.get().options.declare(kind, key, label, usual);
  }

  /** Takes the options from the macro's argument, or else from a dialog. */
  public static void ask(String argument) {
    take(
        job -> {
          if (job.options.take(job.title, argument)) {
            job.round = new Round(job.title, job.options);
          }
        });
  }

  /** A flag is 1 or 0. */
  public static String value(String key) {
    return CURRENT.get().options.value(key);
  }

  /** Makes the next image the active one, and is 1; or 0 if there is none. */
  public static String next() {
    Job done =
        take(
            job -> {
              if (job.round != null) {
                job.round.next();
              }
            });
    return done.round != null && done.round.hasImage() ? "1" : "0";
  }

  /** The options of a step whose objects, such as "nuclei", are kept as ROIs. */
  public static String keep(String objects) {
    return CURRENT.get().round.keep(objects);
  }

  /** The further options of the last step, whose output of this key has the job's rows. */
  public static String gather(String table) {
    return CURRENT.get().round.gather(table);
  }

  /** Adds a wound's columns to the summary that was gathered. */
  public static void addClosure() {
    CURRENT.get().round.amendment = Closure::addTo;
  }

  /** Has these columns, with spaces between them, come first in the table. */
  public static void lead(String columns) {
    CURRENT.get().round.leading = Arrays.asList(columns.split(" ", -1));
  }

  /** Has a column of the active image's rows drawn over time. */
  public static void plot(String column) {
    CURRENT.get().round.plotted = column;
  }

  /** Empty if all went well, and else what did not. */
  public static String finish() {
    Job done = take(job -> job.failure = job.round == null ? job.failure : job.round.finish());
    CURRENT.remove();
    if (done.failure.isEmpty()) {
      MacroFiles.finish();
    }
    return done.failure;
  }
}
