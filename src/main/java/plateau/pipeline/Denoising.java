package plateau.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import plateau.grid.Allocator;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** How every denoiser is run. */
public final class Denoising {
  /** Chosen: where the progress bar stands after the search for defects, and after planning. */
  private static final double DEFECTS = 0.03;

  private static final double PLANNING = 0.1;

  private Workspace workspace;
  private boolean sameType;
  private final Denoiser.Planner planner;
  private final DenoisingOptions options;

  /** Each group of channels with its denoiser, in order. */
  private final Map<ChannelGroup, Denoiser> plans = new LinkedHashMap<>();

  /** Null unless the method takes such blocks, and they are called for. */
  private EvenBlocks even;

  private final Outputs outputs = new Outputs();

  public Denoising(Workspace workspace, Denoiser.Planner planner, DenoisingOptions options) {
    this.workspace = workspace;
    this.planner = planner;
    this.options = options;
  }

  /**
   * Finds the defects, plans, chooses between memory and blocks, solves, and returns the outputs.
   */
  public Outputs run(Workers workers) {
    workspace.nameSelection(Selection::asLimit);
    if (options.defects != null) {
      workspace = options.defects.removeFrom(workspace, workers.part(0, DEFECTS));
    }
    plan(workers.part(DEFECTS, options.planOnly ? 1 : PLANNING));
    // Only the finished result shows whether it fits the type, so it is made in floats.
    boolean undecided =
        options.sharpens && workspace.input.isInteger() && !options.type.equals("float");
    sameType =
        !undecided
            && Rounding.keepsType(plans, null, options, workspace.findings, workers.part(0, 0));
    if (options.planOnly) {
      return outputs;
    }
    if (options.series) {
      ChannelGroup first = plans.keySet().iterator().next();
      outputs.series = StrengthSeries.of(first, plans.get(first), workers.part(0, 0));
    }
    if (!options.joint || workspace.selection == null) {
      even = EvenBlocks.choose(plans, solved(workspace.piece()), options.block);
    }
    BlockSolve blocks = new BlockSolve(workspace, plans, options);
    if (blocks.isCalledFor(workingBytes() + outputBytes())) {
      outputs.result = blocks.run(sameType, workingBytes(), workers.part(PLANNING, 1));
    } else {
      allocateOutputs();
      if (even == null) {
        solveSeries(workspace.piece(), workers.part(PLANNING, 1));
      } else if (options.joint) {
        solveJointBlocks(workers.part(PLANNING, 1));
      } else {
        solveBlended(workers.part(PLANNING, 1));
      }
      if (options.noiseMap) {
        plans.forEach((group, denoiser) -> drawNoise(group, denoiser, workers.part(0, 0)));
      }
    }
    plans.forEach((group, plan) -> plan.check(outputs.result.crop(group.area), workers.part(1, 1)));
    if (undecided) {
      narrow(workers.part(0, 0));
    }
    return outputs;
  }

  /** Gives the result the input's type, unless that would lose light. */
  private void narrow(Workers workers) {
    if (Clipping.keepsType(outputs.result, workspace, options.type, workers)
        && Rounding.keepsType(plans, outputs.result, options, workspace.findings, workers)) {
      Hyperstack floats = outputs.result;
      outputs.result =
          workspace.newOutput(true, workspace.placeOutputs(0, workspace.outputBytes(true)));
      Clipping.copy(floats, outputs.result, workers);
    }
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
              relevant,
              solved(workspace.piece()),
              channels,
              options.strength,
              options.factor,
              workspace.findings);
      Denoiser denoiser = planner.plan(group, workers.share(n, count));
      if (denoiser.isIdle() && options.factor > 0 && group.isAutomatic()) {
        workspace.findings.warnOfNothing(
            "No noise was found, so nothing was smoothed.", "Give a strength if there is some.");
      }
      plans.put(group, denoiser);
      workers.progress((n + 1.0) / count);
    }
  }

  /** The part of a plane or volume that has to be solved. */
  private Piece solved(Piece piece) {
    return workspace.selection == null ? piece : workspace.selection.around(piece);
  }

  /** The working memory for one plane or volume. */
  private double workingBytes() {
    Piece piece = workspace.piece();
    double around = workspace.selection == null ? 0 : 2.0 * Float.BYTES * piece.size();
    if (even != null) {
      return even.bytes(plans) + around / piece.extent(2);
    }
    double solving =
        plans.values().stream().mapToDouble(plan -> plan.bytes(solved(piece))).max().getAsDouble();
    return (options.coupled ? workspace.input.channels() : 1) * (solving + around);
  }

  private double outputBytes() {
    int further = (options.residual ? 1 : 0) + (options.edges ? 1 : 0) + (options.noiseMap ? 1 : 0);
    return workspace.outputBytes(sameType) + further * workspace.outputBytes(false);
  }

  private void allocateOutputs() {
    Memory.require(
        workingBytes(),
        workspace.smallerPieces()
            + ", or use TV Denoise with no selection, residual or noise map, which works in blocks");
    Allocator place = workspace.placeOutputs(workingBytes(), outputBytes());
    outputs.result = workspace.newOutput(sameType, place);
    outputs.residual = options.residual ? workspace.newOutput(false, place) : null;
    outputs.noiseMap = options.noiseMap ? workspace.newOutput(false, place) : null;
    outputs.edges = options.edges ? workspace.newOutput(false, place) : null;
  }

  /** Takes each block through all frames, as only the frames in reach of one fit in memory. */
  private void solveJointBlocks(Workers workers) {
    even.report(plans.values(), workspace.findings);
    List<Piece> cores = even.cores();
    for (int n = 0; n < cores.size(); n++) {
      solveSeries(cores.get(n), workers.share(n, cores.size()));
    }
  }

  /** Solves the same part of every plane or volume: all of it, or one of the blocks. */
  private void solveSeries(Piece core, Workers workers) {
    List<Piece> pieces = new ArrayList<>(workspace.input.pieces());
    // Joint frames come one after another for each slice.
    pieces.sort(Comparator.comparingInt(piece -> options.joint ? piece.start(2) : 0));
    int done = 0;
    for (ChannelGroup group : plans.keySet()) {
      Denoiser plan = plans.get(group);
      UnaryOperator<Piece> boxOf =
          piece -> even == null ? solved(piece) : core.movedInto(piece).grown(plan.halo(), piece);
      Workers share = workers.share(done++, plans.size());
      int[] written = new int[1];
      Denoiser.Series series =
          plan.series(
              (piece, u) -> {
                Piece kept = core.movedInto(piece);
                write(group, kept, even == null ? u : crop(u, boxOf.apply(piece), kept), share);
                written[0]++;
              });
      for (int n = 0; n < pieces.size(); n++) {
        Piece box = boxOf.apply(pieces.get(n));
        Workers part = share.part(progress(n, written[0], pieces), (n + 1.0) / pieces.size());
        series.add(pieces.get(n), box, workspace.input.read(group.channels, box, part), part);
        share.progress(progress(n + 1, written[0], pieces));
      }
      plan.finish();
    }
  }

  private static double progress(int taken, int written, List<Piece> pieces) {
    return (written + Denoiser.Series.INTAKE * (taken - written)) / pieces.size();
  }

  private static Grid[] crop(Grid[] grids, Piece outer, Piece inner) {
    return Arrays.stream(grids).map(grid -> grid.crop(outer, inner)).toArray(Grid[]::new);
  }

  private void solveBlended(Workers workers) {
    even.report(plans.values(), workspace.findings);
    Hyperstack input = workspace.input;
    int done = 0;
    for (ChannelGroup group : plans.keySet()) {
      Workspace.forEachPiece(
          input,
          workers.share(done++, plans.size()),
          (piece, part) ->
              Blending.solve(
                  even,
                  plans.get(group),
                  input,
                  group.channel(),
                  solved(piece),
                  outputs.result,
                  part));
      plans.get(group).finish();
      if (workspace.selection != null || options.residual) {
        for (Piece plane : input.planewise().pieces()) {
          write(group, plane, outputs.result.read(group.channels, solved(plane), workers), workers);
        }
      }
    }
  }

  private void drawNoise(ChannelGroup group, Denoiser denoiser, Workers workers) {
    for (int channel : group.channels) {
      Function<Piece, Grid> sigmas = denoiser.noise(channel, workers);
      for (Piece plane : workspace.input.planewise().pieces()) {
        outputs.noiseMap.write(sigmas.apply(solved(plane)), channel, solved(plane), workers);
      }
    }
  }

  /** Takes a grid for each channel and then any edge map, of the part that was solved. */
  private void write(ChannelGroup group, Piece piece, Grid[] u, Workers workers) {
    Hyperstack raw = workspace.input.through(null);
    Piece box = solved(piece);
    for (int c = 0; c < group.channels.length; c++) {
      int channel = group.channels[c];
      workspace.input.restoreMissing(u[c], channel, box, workers);
      Grid whole =
          workspace.selection == null
              ? u[c]
              : workspace.selection.paste(u[c], box, raw.read(channel, piece, workers));
      outputs.result.write(whole, channel, piece, workers);
      if (outputs.residual != null) {
        whole.combine(
            raw.read(channel, piece, workers), (after, before) -> before - after, workers);
        outputs.residual.write(whole, channel, piece, workers);
      }
    }
    if (outputs.edges != null) {
      outputs.edges.write(u[group.channels.length], group.channels[0], box, workers);
    }
  }

  /** What a run has made. All that was not asked for is null. */
  public static final class Outputs {
    public Hyperstack result;
    public Hyperstack residual;
    public Hyperstack edges;
    public Hyperstack noiseMap;

    /** The middle of the image by caption, at several strengths. */
    public Map<String, Grid> series;
  }
}
