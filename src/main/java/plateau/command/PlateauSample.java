package plateau.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.grid.Allocator;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Internal;
import plateau.grid.Memory;
import plateau.grid.Spacing;
import plateau.grid.ValueScale;
import plateau.grid.Workers;
import plateau.noise.Draws;
import plateau.noise.NoiseLevel;
import plateau.noise.Simulation;
import plateau.option.Group;
import plateau.option.Option;
import plateau.option.Style;
import plateau.phantom.Phantom;
import plateau.pipeline.Supervision;

/** A noisy {@link Phantom} with its clean image and true labels. The axes are X, Y, C, Z and T. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "sample",
    description = "Generates a noisy phantom with its clean image and true labels.")
public final class PlateauSample implements PlateauCommand {
  private static final NoiseLevel CAMERA = new NoiseLevel(3, 4, 0);
  private static final double SCANNER_SIGMA = 10;

  @Parameter(
      label = "Phantom",
      description = "nuclei has photon noise; tissue is a shaded MRI head with Rician noise.",
      choices = {"nuclei", "tissue"},
      required = false,
      persist = false)
  String phantom = "nuclei";

  @Parameter(
      label = "Size",
      description = "The width and height in pixels.",
      min = "16",
      max = "16384",
      style = Style.PIXELS,
      required = false,
      persist = false)
  int size = 512;

  @Parameter(
      label = "Slices",
      description = "More than 1 gives a volume.",
      min = "1",
      max = "16384",
      required = false,
      persist = false)
  int slices = 1;

  @Parameter(
      label = "Seed",
      description = "Another seed gives another image.",
      style = Group.METHOD,
      required = false,
      persist = false)
  int seed = 1;

  @Parameter(type = ItemIO.OUTPUT, label = "Sample", description = "The noisy image.")
  RandomAccessibleInterval<? extends RealType<?>> result;

  @Parameter(type = ItemIO.OUTPUT, label = "Clean", description = "The image without noise.")
  RandomAccessibleInterval<? extends RealType<?>> clean;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "True labels",
      description = "0 is background.",
      style = Style.LABELS)
  RandomAccessibleInterval<? extends RealType<?>> labels;

  @Parameter(
      label = "Threads",
      description = SharedHelp.THREADS,
      min = "0",
      max = "4096",
      style = Group.RESOURCES,
      required = false,
      persist = false)
  int threads;

  /** The names of optional outputs to make, separated by spaces or commas. */
  @Parameter(style = Style.HOST, required = false, persist = false)
  String extras = "";

  @Parameter(type = ItemIO.OUTPUT, style = Style.HOST)
  Report report;

  private final Supervision supervision = new Supervision();

  /** The voxel's size along X, Y and Z. */
  public double[] spacing() {
    Spacing spacing = phantom.equals("nuclei") ? Phantom.NUCLEI_SPACING : Spacing.ISOTROPIC;
    return new double[] {spacing.size(0), spacing.size(1), spacing.size(2)};
  }

  @Override
  public Report report() {
    return report;
  }

  @Internal
  @Override
  public Supervision supervision() {
    return supervision;
  }

  @Override
  public void run() {
    Option.checkAll(this);
    report = new Report();
    report.methods = "The image was generated";
    try (Workers workers = supervision.start(threads)) {
      compute(workers);
    }
  }

  private void compute(Workers workers) {
    Memory.require(6.0 * Float.BYTES * size * size * slices, "ask for a smaller size");
    Draws draws = new Draws(seed);
    boolean nuclei = phantom.equals("nuclei");
    Phantom made =
        nuclei
            ? Phantom.nuclei(size, size, slices, draws, workers)
            : Phantom.tissue(size, size, slices, draws);
    Draws.PixelDraw noise = nuclei ? Simulation.poisson(CAMERA) : Simulation.rician(SCANNER_SIGMA);
    result = store(draws.map(made.clean, noise, workers), new UnsignedByteType(), workers);
    clean = store(made.clean, new UnsignedByteType(), workers);
    labels = store(made.labels, new UnsignedShortType(), workers);
  }

  private <T extends RealType<T> & NativeType<T>> RandomAccessibleInterval<T> store(
      Grid grid, T type, Workers workers) {
    RandomAccessibleInterval<T> image =
        Allocator.MEMORY.create(type, new long[] {size, size, 1, slices, 1});
    Hyperstack.of(image, Source.AXES, grid.spacing(), ValueScale.IDENTITY)
        .write(grid, 0, grid.box(), workers);
    return image;
  }
}
