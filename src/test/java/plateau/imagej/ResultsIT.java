package plateau.imagej;

import static plateau.Fixtures.assertContains;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.Processes;

class ResultsIT {
  @Test
  void theTableTheOutlinesAndTheSelectionGetOnWithImageJs(@TempDir Path folder) throws Exception {
    Path host = Processes.install(folder);
    assertContains(
        Processes.run(host, Processes.onScreen(host), ResultsSession.class.getName())
            .successfully(),
        "SESSION COMPLETE");
  }
}
