package plateau.command;

import java.util.LinkedHashMap;
import java.util.Map;
import plateau.grid.Grid;
import plateau.grid.Piece;

/** Planes of one size to be shown side by side, each under its caption. */
public final class Montage {
  private final Map<String, Grid> panels = new LinkedHashMap<>();

  public Montage() {}

  Montage(Map<String, Grid> grids) {
    grids.forEach(this::add);
  }

  /** Adds the middle slice of a grid. */
  public Montage add(String caption, Grid grid) {
    int[] size = {grid.width(), grid.height(), 1};
    panels.put(
        caption, grid.crop(grid.box(), new Piece(new int[] {0, 0, grid.depth() / 2}, size, 0)));
    return this;
  }

  public Map<String, Grid> panels() {
    return new LinkedHashMap<>(panels);
  }
}
