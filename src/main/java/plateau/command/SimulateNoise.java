package plateau.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.grid.Hyperstack;
import plateau.grid.Memory;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.Draws;
import plateau.noise.NoiseKind;
import plateau.noise.NoiseLevel;
import plateau.noise.Simulation;
import plateau.option.Group;
import plateau.option.Option;
import plateau.option.Style;
import plateau.pipeline.Workspace;

/** Adds seeded noise; see {@link Simulation}. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "add-noise",
    attrs = @Attr(name = Style.IGNORES, value = "mode"),
    description = "Adds noise of a known kind, the same for the same seed.")
public final class SimulateNoise extends ImageCommand {
  /** Automatic noise is this share of the image's range. */
  private static final double USUAL_SIGMA = 0.1;

  /** Automatic Poisson noise has this many photons in the brightest pixel. */
  private static final double USUAL_PHOTONS = 50;

  @Parameter(
      label = "Kind of noise",
      description = "poisson is photon noise, rician that of MRI, impulse salt and pepper.",
      choices = {"gaussian", "poisson", "rician", "impulse"},
      required = false,
      persist = false)
  String noise = "gaussian";

  @Parameter(
      label = "Noise level",
      description =
          "For gaussian and rician: the standard deviation. auto is a tenth of the image's range.",
      min = "0",
      style = Style.AUTO + Style.MAIN + Style.INTENSITY,
      required = false,
      persist = false)
  String sigma = Option.AUTO;

  @Parameter(
      label = "Share of impulses",
      description = "For impulse: the fraction of pixels that become the lowest or highest value.",
      min = "0",
      max = "1",
      style = Group.NOISE,
      required = false,
      persist = false)
  double fraction = 0.1;

  @Parameter(
      label = "Gain",
      description =
          "For poisson: the intensity that one photon adds. auto puts 50 in the brightest pixel.",
      min = "0",
      style = Style.AUTO + Style.EXCLUSIVE + Group.NOISE + Style.INTENSITY,
      required = false,
      persist = false)
  String gain = Option.AUTO;

  @Parameter(
      label = "Camera offset",
      description = "For poisson: the intensity without light.",
      style = Group.NOISE + Style.INTENSITY,
      required = false,
      persist = false)
  double offset;

  @Parameter(
      label = "Read noise",
      description = "For poisson: the standard deviation without light.",
      min = "0",
      style = Group.NOISE + Style.INTENSITY,
      required = false,
      persist = false)
  double readNoise;

  @Parameter(
      label = "Seed",
      description = "Another seed gives other noise.",
      required = false,
      persist = false)
  int seed = 1;

  @Parameter(
      label = "Result type",
      description = SharedHelp.TYPE,
      choices = {"same", "float"},
      style = Group.RESULTS + Style.FOR_INTEGERS,
      required = false,
      persist = false)
  String type = "same";

  @Parameter(type = ItemIO.OUTPUT, label = "Result")
  RandomAccessibleInterval<? extends RealType<?>> result;

  @Override
  void compute(Workspace workspace, Workers workers) {
    Hyperstack input = workspace.input;
    boolean sameType = type.equals("same");
    double working = 2.0 * Float.BYTES * input.extent(0) * input.extent(1);
    Memory.require(working, "crop the image");
    Hyperstack output =
        workspace.newOutput(
            sameType, workspace.placeOutputs(working, workspace.outputBytes(sameType)));
    Draws draws = new Draws(seed);
    Hyperstack planes = input.planewise();
    for (int c : workspace.channels()) {
      Draws.PixelDraw pixel = simulation(planes, c, workers);
      Workspace.forEachPiece(
          planes,
          workers.share(c, input.channels()),
          (piece, part) ->
              output.write(draws.map(input.read(c, piece, part), pixel, part), c, piece, part));
    }
    result = output.image();
  }

  private Draws.PixelDraw simulation(Hyperstack planes, int channel, Workers workers) {
    Summary values = planes.summarise(channel, workers);
    double range =
        values.isConstant() ? Math.max(1, values.magnitude()) : values.max() - values.min();
    switch (Option.choice(NoiseKind.class, noise)) {
      case POISSON:
        double brightest = values.max() > offset ? values.max() - offset : 1;
        return Simulation.poisson(
            new NoiseLevel(readNoise, Option.number(gain, brightest / USUAL_PHOTONS), offset));
      case RICIAN:
        return Simulation.rician(Option.number(sigma, USUAL_SIGMA * range));
      case IMPULSE:
        // Cameras with more bits rarely fill their type, so only 8 bits use the type's range.
        return planes.isEightBit()
            ? Simulation.impulse(fraction, planes.scale().shown(0), planes.scale().shown(255))
            : Simulation.impulse(fraction, values.min(), values.max());
      default:
        return Simulation.gaussian(Option.number(sigma, USUAL_SIGMA * range));
    }
  }

  @Override
  String methods() {
    return "Simulated noise was added to the image";
  }
}
