package plateau.spark;

import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskFailureListener;
import plateau.io.Part;
import plateau.io.Picture;
import plateau.io.Readers;

/** The input of a process's tasks, which is opened once: a DICOM series takes long to sort. */
final class OpenInput {
  private static String openFor;
  private static Picture picture;

  private OpenInput() {}

  /**
   * {@code job} tells one run from another. A task that is killed closes the file, so a later try
   * opens it anew.
   */
  static synchronized Picture of(Part input, String job) {
    if (!job.equals(openFor)) {
      picture = Readers.openPart(input);
      openFor = job;
    }
    TaskFailureListener onFailure = (task, error) -> forget();
    TaskContext.get().addTaskFailureListener(onFailure);
    return picture;
  }

  private static synchronized void forget() {
    openFor = null;
  }
}
