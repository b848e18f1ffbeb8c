package plateau.segment.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * The seeds of one scale that stand out from the noise. Of a large scene it takes tiles from all
 * over, until it has enough seeds or has seen them all.
 */
final class Census {
  /** Chosen: their median is then good to a few per cent. */
  private static final int ENOUGH = 200;

  /** Chosen: so that one odd tile does not decide. */
  private static final int FEWEST_TILES = 3;

  final Scale scale;
  final List<Seed> seeds = new ArrayList<>();

  /** How many seeds of the whole scene each of these stands for. */
  final double multiple;

  /** The standard deviation of the brightness in the first tile. */
  double spread;

  /** The highest clearance of what does not stand out. */
  double nearestMiss;

  /** Null unless it was asked for, and the scene is one tile. */
  Seeds onlyTile;

  Census(Scale scale, Search search, boolean keepTile, Workers workers) {
    this.scale = scale;
    List<Piece> tiles = new ArrayList<>(scale.tiles());
    int all = tiles.size();
    for (int seen = 0; seen < all && (seen < FEWEST_TILES || seeds.size() < ENOUGH); seen++) {
      // The middle, a quarter, three quarters and so on of the way through the rest.
      double place = (Integer.reverse(seen + 1) >>> 1) / (double) Integer.MAX_VALUE;
      Seeds tile =
          new Seeds(scale, scale.read(tiles.remove((int) (place * tiles.size()))), search, workers);
      spread =
          spread > 0 ? spread : Summary.of(tile.values, workers).deviation(tile.values, workers);
      onlyTile = keepTile && all == 1 ? tile : null;
      tile.best.forEach(this::add);
    }
    this.multiple = all / (double) (all - tiles.size());
  }

  private void add(Seed seed) {
    if (seed.clearance >= 1) {
      seeds.add(seed);
    } else {
      nearestMiss = Math.max(nearestMiss, seed.clearance);
    }
    if (onlyTile == null) {
      seed.region = null;
    }
  }

  double totalScore() {
    return multiple * seeds.stream().mapToDouble(seed -> seed.score).sum();
  }

  /** The median, in which each seed counts by its score. */
  double usual(ToDoubleFunction<Seed> measure) {
    return Seed.median(seeds, measure, seed -> seed.score);
  }
}
