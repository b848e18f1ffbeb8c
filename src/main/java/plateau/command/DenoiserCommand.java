package plateau.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import plateau.denoise.Advisor;
import plateau.denoise.Request;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** A denoiser. Each channel gets one plan, which holds for all its slices and frames. */
public abstract class DenoiserCommand extends FilterCommand {
  private static final double[] SERIES_FACTORS = {0, 0.25, 0.5, 1, 2, 4};
  private static final int[] SERIES_REACH = {160, 160, 8};

  /** The share of the progress bar that planning takes. */
  private static final double PLANNING = 0.1;

  @Parameter(
      label = "Strength",
      description = "Larger is smoother, and 0 returns the input. It is in intensity units.",
      min = "0",
      style = Style.AUTO + Style.PER_CHANNEL + Style.INTENSITY,
      required = false,
      persist = false)
  String strength = Option.AUTO;

  @Parameter(
      label = "Times the automatic strength",
      description = "Asks for more (above 1) or less smoothing than strength=auto gives.",
      min = "0",
      required = false,
      persist = false)
  double factor = 1;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Residual",
      description = "The input minus the result. It should look like noise.",
      style = Style.DERIVED,
      required = false)
  RandomAccessibleInterval<? extends RealType<?>> residual;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Strength series",
      description = "The middle of the first channel at several strengths, to choose by eye.",
      required = false)
  Montage series;

  private boolean planOnly;

  DenoiserCommand() {}

  /** Makes the run stop once its choices are in the report, so that a dialog can show them. */
  public final void planOnly() {
    planOnly = true;
  }

  /** Makes the choices for a channel, or for coupled channels, and reports them. */
  abstract Restoration plan(Hyperstack input, int[] channels, Workers workers);

  boolean couplesChannels() {
    return false;
  }

  /** Fills the result when a whole plane or volume is too much; false if the scheme cannot. */
  boolean denoiseInBlocks(Hyperstack input, List<Pass> passes, boolean fits, Workers workers) {
    return false;
  }

  final boolean isPlanOnly() {
    return planOnly;
  }

  /** The part of a per-channel option that applies to a group of channels. */
  final String ofGroup(String key, String text, Hyperstack input, int[] channels) {
    return ofChannel(key, text, channels[0], input.channels() / channels.length);
  }

  /** A request with the user's strength and factor. */
  final Request withStrength(Request request, Hyperstack input, int[] channels) {
    request.strength = number(ofGroup("strength", strength, input, channels), Double.NaN);
    request.factor = factor;
    if (factor != 1 && !Double.isNaN(request.strength)) {
      report.warn("factor applies to strength=auto only, so it was not used.");
    }
    return request;
  }

  /** The user's strength, or a multiple of the best one for plain ROF. */
  final double rofStrength(Hyperstack input, int[] channels, double multiple, Workers workers) {
    Request request = withStrength(Request.rof(), input, channels);
    request.factor *= multiple;
    double chosen = Advisor.advise(request, input, channels, workers).strength();
    report.choose("strength", chosen);
    return chosen;
  }

  @Override
  void compute(Hyperstack input, Workers workers) {
    Selection area = selection == null ? null : new Selection(selection, input);
    Hyperstack relevant = area == null ? input : input.crop(area.around(input.pieces().get(0)));
    int[][] groups =
        couplesChannels()
            ? new int[][] {allChannels(input)}
            : Arrays.stream(allChannels(input)).mapToObj(c -> new int[] {c}).toArray(int[][]::new);
    List<Pass> passes = new ArrayList<>();
    for (int[] group : groups) {
      Workers part = share(workers.part(0, PLANNING), passes.size(), groups.length);
      Restoration plan = plan(relevant, group, part);
      if (plan.strength() == 0
          && factor > 0
          && ofGroup("strength", strength, input, group).equals(Option.AUTO)) {
        report.warn(
            "No noise was found, so nothing was smoothed. Give a strength if there is some.");
      }
      passes.add(new Pass(input, group, plan, area));
    }
    if (!planOnly) {
      series =
          wants("series")
              ? series(relevant, groups[0], passes.get(0).plan, workers.part(0, 0))
              : null;
      denoise(input, passes, workers.part(PLANNING, 1));
    }
  }

  private void denoise(Hyperstack input, List<Pass> passes, Workers workers) {
    double working = passes.stream().mapToDouble(Pass::bytes).max().orElse(0);
    double floats = input.bytes(new FloatType(), input.channels());
    double outputs =
        type.equals("same") ? input.bytes(input.image().getType(), input.channels()) : floats;
    boolean allFits = Memory.fits(working + outputs + (wants("residual") ? floats : 0));
    if (selection == null
        && !wants("residual")
        && denoiseInBlocks(input, passes, allFits, workers)) {
      return;
    }
    Memory.require(
        working, "use mode=2d, or TV Denoise with no selection or residual, which works in blocks");
    Hyperstack output = newResult(input, !allFits);
    Hyperstack difference = wants("residual") ? newOutput(input, false, !allFits) : null;
    for (int n = 0; n < passes.size(); n++) {
      Pass pass = passes.get(n);
      forEachPiece(
          input,
          share(workers, n, passes.size()),
          (piece, part) -> pass.run(piece, output, difference, part));
    }
    result = output.image();
    residual = difference == null ? null : difference.image();
  }

  private static Montage series(
      Hyperstack input, int[] channels, Restoration plan, Workers workers) {
    List<Piece> pieces = input.pieces();
    Piece middle = pieces.get(pieces.size() / 2);
    int[] centre = new int[3];
    Arrays.setAll(centre, axis -> middle.start(axis) + middle.extent(axis) / 2);
    Grid[] f =
        input.read(
            channels,
            new Piece(centre, new int[3], middle.frame()).grown(SERIES_REACH, middle),
            workers);
    Montage montage = new Montage();
    for (double multiple : SERIES_FACTORS) {
      double w = multiple * plan.strength();
      montage.add("strength=" + Numbers.rounded(w, 4), plan.apply(f, w, null, workers)[0]);
    }
    return montage;
  }
}
