package plateau.pipeline;

import java.util.LinkedHashMap;
import java.util.Map;
import plateau.blocks.Blockwise;
import plateau.grid.Allocator;
import plateau.grid.Hyperstack;
import plateau.grid.Memory;
import plateau.grid.Workers;

/** A {@link Denoising} in blocks. Their edge and halo shape the result, so both are recorded. */
final class BlockSolve {
  private final Workspace workspace;
  private final DenoisingOptions options;
  private final Findings findings;
  private final Map<ChannelGroup, Blockwise> groups = new LinkedHashMap<>();

  BlockSolve(Workspace workspace, Map<ChannelGroup, Denoiser> plans, DenoisingOptions options) {
    this.workspace = workspace;
    this.options = options;
    this.findings = workspace.findings;
    plans.forEach(
        (group, denoiser) ->
            groups.put(group, denoiser.inBlocks(workspace.input, workspace.store)));
  }

  /** Whether blocks are possible, and asked for or needed by a run that takes so much memory. */
  boolean isCalledFor(double bytes) {
    if (groups.containsValue(null)) {
      return false;
    }
    if (options.joint && workspace.selection == null) {
      return false; // Joint frames have blocks of their own.
    }
    if (workspace.selection == null && !options.residual && !options.noiseMap) {
      return options.block > 0 || !Memory.fits(bytes);
    }
    if (options.block > 0) {
      findings.warn(
          "A selection, a residual or a noise map needs the whole image, so block was not used.");
      findings.record("block", 0);
    }
    return false;
  }

  /** Returns the result. {@code workingBytes} is what a whole plane or volume would take. */
  Hyperstack run(boolean sameType, double workingBytes, Workers workers) {
    Allocator place = workspace.store.allocator(workspace.outputBytes(sameType), true);
    Hyperstack result = workspace.newOutput(sameType, place);
    // Where only the result is too large, each piece is a block, and the run can still resume.
    int[] size =
        options.block == 0 && Memory.fits(workingBytes)
            ? workspace.piece().extents()
            : chooseBlocks(workers.part(0, 0));
    int done = 0;
    for (Blockwise group : groups.values()) {
      findings.solved(group.fill(result, size, workers.share(done++, groups.size())));
    }
    findings.solved(workspace.store.finish());
    findings.put("halo", groups.values().stream().mapToInt(Blockwise::halo).max().getAsInt());
    return result;
  }

  private int[] chooseBlocks(Workers workers) {
    groups.forEach(
        (group, blocks) -> {
          double given = group.number("halo", options.halo);
          if (Double.isNaN(given)) {
            blocks.findHalo(workers);
          } else {
            blocks.setHalo((int) Math.ceil(given));
          }
          findings.record("halo", blocks.halo());
          if (!blocks.isSeamless()) {
            findings.warn(
                "At this strength blocks still feel their borders, and faint seams may show. Give Java more memory, or lower the strength.");
          }
        });
    int edge =
        groups.values().stream()
            .mapToInt(blocks -> blocks.fittingEdge(options.block))
            .min()
            .getAsInt();
    findings.record("block", edge);
    return new int[] {edge, edge, edge};
  }
}
