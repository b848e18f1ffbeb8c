package plateau.imagej;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static plateau.Fixtures.assertContains;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.Processes;

class DialogIT {
  @Test
  void aGermanUserPreviewsCancelsConfirmsRecordsAndEscapes(@TempDir Path folder) throws Exception {
    Path host = Processes.install(folder);
    String output =
        Processes.run(
                host,
                Processes.onScreen(host),
                "-Duser.language=de",
                "-Duser.country=DE",
                DialogSession.class.getName())
            .successfully();
    assertContains(output, "SESSION COMPLETE");
    assertFalse(output.contains("Exception"), output);
  }
}
