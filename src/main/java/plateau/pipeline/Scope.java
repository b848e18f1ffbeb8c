package plateau.pipeline;

import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.Region;
import plateau.segment.Scene;
import plateau.segment.Settings;
import plateau.segment.texture.Ground;

/** Where a command looks: within the area selection and the mask image, if there are any. */
public final class Scope {
  /** Null for everywhere. */
  private final Region region;

  /** {@code mask} may be null. One of a single slice or frame serves for all. */
  public Scope(Workspace workspace, boolean selected, Hyperstack mask) {
    Selection selection = selected ? workspace.selection : null;
    if (selection != null) {
      selection.within(workspace.piece());
    }
    Region masked = mask == null ? null : regionOf(mask, workspace.input);
    this.region = selection == null ? masked : masked == null ? selection : both(selection, masked);
  }

  private static Region regionOf(Hyperstack mask, Hyperstack input) {
    boolean fits =
        mask.extent(0) == input.extent(0)
            && mask.extent(1) == input.extent(1)
            && (mask.extent(2) == 1 || mask.extent(2) == input.extent(2))
            && (mask.frames() == 1 || mask.frames() == input.frames());
    if (!fits) {
      throw new InputException(
          "The image is "
              + Layout.sizeOf(input)
              + ", and the mask "
              + Layout.sizeOf(mask)
              + ". Give a mask of the image's size, or of one slice or frame of it.");
    }
    // Mirroring repeats a single slice or frame for all others.
    return (box, workers) -> mask.read(0, box, workers);
  }

  private static Region both(Region first, Region second) {
    return (box, workers) -> {
      Grid flags = second.read(box, workers);
      first.clearOutside(new Grid[] {flags}, box, workers);
      return flags;
    };
  }

  /** What there is to see of one channel of a piece, at its full size. */
  public Scene whole(Hyperstack input, int channel, Piece piece, Workers workers) {
    return Scene.whole(input, new int[] {channel}, piece, workers).within(region);
  }

  /** The bare ground of all planes or volumes of a series, for texture. */
  public Ground ground(Hyperstack series, int[] channels, Settings settings, Workers workers) {
    int[] tile = {Ground.TILE, Ground.TILE, 1};
    return Ground.of(
        series.pieces(),
        piece -> scene(series, channels, piece, tile, false, workers),
        settings.roughness,
        settings.diameter,
        workers);
  }

  /** What there is to see of a piece, cropped to it; null if there is nothing. */
  public Scene scene(
      Hyperstack input,
      int[] channels,
      Piece piece,
      int[] blockSize,
      boolean dark,
      Workers workers) {
    Piece bounds = region == null ? piece : region.boundsIn(piece, workers);
    return bounds == null
        ? null
        : new Scene(input, channels, bounds, blockSize, dark, workers).within(region);
  }
}
