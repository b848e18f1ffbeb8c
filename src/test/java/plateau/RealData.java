package plateau;

import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static plateau.Fixtures.draw;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Spacing;

/** The real images, from the folder in the property plateau.data. Tests are skipped without it. */
public final class RealData {
  private RealData() {}

  public static Path path(String name) {
    String folder = System.getProperty("plateau.data", "");
    assumeTrue(!folder.isEmpty(), "plateau.data is not set");
    return Path.of(folder, name);
  }

  public static List<String> list(String folder) {
    String[] names = path(folder).toFile().list();
    Arrays.sort(names);
    return List.of(names);
  }

  /** The first channel, read by ImageJ and not by our readers. */
  public static Grid read(String name) {
    return toGrid(IJ.openImage(path(name).toString()));
  }

  public static Grid toGrid(ImagePlus image) {
    Calibration size = image.getCalibration();
    ImageProcessor[] slices = new ImageProcessor[image.getNSlices()];
    Arrays.setAll(slices, z -> image.getStack().getProcessor(image.getStackIndex(1, z + 1, 1)));
    Spacing spacing = Spacing.of(size.pixelWidth, size.pixelHeight, size.pixelDepth);
    return draw(
        image.getWidth(),
        image.getHeight(),
        slices.length,
        spacing,
        (x, y, z) -> size.getCValue(slices[z].getf(x, y)));
  }
}
