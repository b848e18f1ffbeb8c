package plateau;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** The real bioformats_package.jar, from the property plateau.bioformats. */
public final class RealBioFormats {
  private RealBioFormats() {}

  /** Skips the test without it. */
  public static Path jar() {
    String jar = System.getProperty("plateau.bioformats", "");
    assumeTrue(!jar.isEmpty(), "plateau.bioformats is not set");
    return Path.of(jar).toAbsolutePath();
  }
}
