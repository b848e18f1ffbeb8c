package plateau.pipeline;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import plateau.grid.Allocator;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** How every denoiser is run. */
public final class Denoising {
  /** The share of the progress bar that planning takes. */
  private static final double PLANNING = 0.1;

  private final Workspace workspace;
  private final Denoiser.Planner planner;
  private final DenoisingOptions options;

  /** Each group of channels with its denoiser, in order. */
  private final Map<ChannelGroup, Denoiser> plans = new LinkedHashMap<>();

  private final Outputs outputs = new Outputs();

  public Denoising(Workspace workspace, Denoiser.Planner planner, DenoisingOptions options) {
    this.workspace = workspace;
    this.planner = planner;
    this.options = options;
  }

  /** Plans, chooses between memory and blocks, solves, and returns the outputs. */
  public Outputs run(Workers workers) {
    plan(workers.part(0, PLANNING));
    if (options.planOnly) {
      return outputs;
    }
    if (options.series) {
      ChannelGroup first = plans.keySet().iterator().next();
      outputs.series = StrengthSeries.of(first, plans.get(first), workers.part(0, 0));
    }
    BlockSolve blocks = new BlockSolve(workspace, plans, options);
    if (blocks.isCalledFor(workingBytes() + outputBytes())) {
      outputs.result = blocks.run(workingBytes(), workers.part(PLANNING, 1));
    } else {
      allocateOutputs();
      solveWhole(workers.part(PLANNING, 1));
    }
    return outputs;
  }

  private void plan(Workers workers) {
    Hyperstack input = workspace.input;
    Hyperstack relevant =
        workspace.selection == null ? input : input.crop(solved(workspace.piece()));
    int count = options.coupled ? 1 : input.channels();
    for (int n = 0; n < count; n++) {
      int[] channels = options.coupled ? workspace.channels() : new int[] {n};
      ChannelGroup group =
          new ChannelGroup(
              relevant, channels, options.strength, options.factor, workspace.findings);
      Denoiser denoiser = planner.plan(group, workers.share(n, count));
      if (denoiser.strength() == 0 && options.factor > 0 && group.isAutomatic()) {
        workspace.findings.warn(
            "No noise was found, so nothing was smoothed. Give a strength if there is some.");
      }
      plans.put(group, denoiser);
    }
  }

  /** The part of a plane or volume that has to be solved. */
  private Piece solved(Piece piece) {
    return workspace.selection == null ? piece : workspace.selection.around(piece);
  }

  /** The working memory for one plane or volume. */
  private double workingBytes() {
    Piece piece = workspace.piece();
    double perPixel =
        plans.values().stream()
            .mapToDouble(denoiser -> denoiser.bytesPerPixel(piece.dimensions()))
            .max()
            .getAsDouble();
    double around = workspace.selection == null ? 0 : 2.0 * Float.BYTES * piece.size();
    return (options.coupled ? workspace.input.channels() : 1)
        * (perPixel * solved(piece).size() + around);
  }

  private double outputBytes() {
    int further = (options.residual ? 1 : 0) + (options.edges ? 1 : 0);
    return workspace.outputBytes(options.sameType) + further * workspace.outputBytes(false);
  }

  private void allocateOutputs() {
    Memory.require(
        workingBytes(),
        workspace.smallerPieces()
            + ", or use TV Denoise with no selection or residual, which works in blocks");
    Allocator place = workspace.placeOutputs(workingBytes(), outputBytes());
    outputs.result = workspace.newOutput(options.sameType, place);
    outputs.residual = options.residual ? workspace.newOutput(false, place) : null;
    outputs.edges = options.edges ? workspace.newOutput(false, place) : null;
  }

  private void solveWhole(Workers workers) {
    int done = 0;
    for (ChannelGroup group : plans.keySet()) {
      Workspace.forEachPiece(
          workspace.input,
          workers.share(done++, plans.size()),
          (piece, part) -> solve(group, piece, part));
    }
  }

  private void solve(ChannelGroup group, Piece piece, Workers workers) {
    int[] channels = group.channels;
    Grid[] f = workspace.input.read(channels, piece, workers);
    Piece box = solved(piece);
    Grid[] u =
        plans
            .get(group)
            .solve(
                Arrays.stream(f).map(grid -> grid.crop(piece, box)).toArray(Grid[]::new),
                piece,
                workers);
    for (int c = 0; c < channels.length; c++) {
      Grid whole =
          workspace.selection == null ? u[c] : workspace.selection.paste(u[c], box, f[c].copy());
      outputs.result.write(whole, channels[c], piece, workers);
      if (outputs.residual != null) {
        f[c].combine(whole, (before, after) -> before - after, workers);
        outputs.residual.write(f[c], channels[c], piece, workers);
      }
    }
    if (outputs.edges != null) {
      outputs.edges.write(u[channels.length], channels[0], box, workers);
    }
  }

  /** What a run has made. All that was not asked for is null. */
  public static final class Outputs {
    public Hyperstack result;
    public Hyperstack residual;
    public Hyperstack edges;

    /** The middle of the image by caption, at several strengths. */
    public Map<String, Grid> series;
  }
}
