package plateau.pipeline.objects;

import java.util.ArrayList;
import java.util.List;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.measure.ObjectSet;
import plateau.pipeline.Scope;
import plateau.pipeline.Workspace;
import plateau.segment.CoarseSample;
import plateau.segment.Labels;
import plateau.segment.Scene;
import plateau.segment.Settings;
import plateau.segment.evidence.Doubt;
import plateau.segment.grow.Growing;
import plateau.segment.texture.Ground;
import plateau.segment.texture.Texture;

/** Grows the cells of each plane or volume from its nuclei, and tells what is doubtful. */
public final class CellGrowth {
  /** What the cells' channel shows. */
  public enum Stain {
    BRIGHT,
    MEMBRANE,
    TEXTURE
  }

  /** In pixel widths; may be infinite. */
  public double reach;

  /** Its sensitivity counts for all stains, and its roughness for texture. */
  public final Settings settings = new Settings();

  private final Workspace workspace;
  private final int[] channels;
  private final Stain stain;

  /** Null unless the stain is texture. */
  private Ground ground;

  /** The mean of {@code channels} shows the cells. */
  public CellGrowth(Workspace workspace, int[] channels, Stain stain) {
    this.workspace = workspace;
    this.channels = channels;
    this.stain = stain;
  }

  /** {@code series} is the input, or all that it is a part of. */
  public List<ObjectSet> run(List<ObjectSet> nuclei, Hyperstack series, Workers workers) {
    Growing.requireMemory(workspace.piece());
    if (stain == Stain.TEXTURE) {
      ground = new Scope(workspace, false, null).ground(series, channels, settings, workers);
      workspace.findings.choose("roughness", ground.sigma);
    }
    List<ObjectSet> cells = new ArrayList<>();
    Workspace.forEachPiece(
        workspace.input, workers, (piece, part) -> cells.add(grow(nuclei.get(cells.size()), part)));
    return cells;
  }

  private ObjectSet grow(ObjectSet nuclei, Workers workers) {
    if (nuclei.count() == 0) {
      return nuclei;
    }
    Piece piece = nuclei.piece();
    Labels covered =
        stain == Stain.TEXTURE
            ? new Texture(
                    Scene.whole(workspace.input, channels, piece, workers),
                    ground,
                    settings,
                    workers)
                .region()
            : null;
    Growing growing =
        new Growing(
            CoarseSample.mean(workspace.input.read(channels, piece, workers)),
            nuclei.visible(),
            reach,
            workers);
    Labels grown =
        covered != null
            ? growing.within(covered)
            : stain == Stain.MEMBRANE
                ? growing.toMembranes(settings.sensitivity)
                : growing.inCytoplasm(settings.sensitivity);
    List<Doubt> doubts = new ArrayList<>(growing.doubts);
    if (ground != null) {
      doubts.addAll(ground.doubts);
    }
    Doubt.warnings(doubts).forEach(workspace.findings::warn);
    ObjectSet cells = nuclei.with(grown);
    cells.setDoubt(Doubt.highest(doubts));
    return cells;
  }
}
