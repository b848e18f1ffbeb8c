package plateau.io;

import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static plateau.Fixtures.assertContains;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Processes;
import plateau.RealData;

/** Runs the checks in src/test/python/peers.py. */
class PeersIT {
  @ParameterizedTest
  @ValueSource(strings = {"real_files", "variants", "ssim"})
  void pythonsLibrariesAgree(String check, @TempDir Path folder) throws Exception {
    String python = System.getProperty("plateau.python", "");
    assumeTrue(!python.isEmpty(), "plateau.python is not set");
    Object data = check.equals("real_files") ? RealData.path("").toAbsolutePath() : "none";
    Path script = Path.of("src/test/python/peers.py").toAbsolutePath();
    assertContains(
        Processes.run(folder, python, script, check, data, Processes.plateau()).successfully(),
        "agrees");
  }
}
