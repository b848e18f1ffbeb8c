package plateau.segment.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.Labels;

/**
 * The features of some marked pixels of each zone. A pixel's lot is a hash of its place, and the
 * lowest lots stay, so the choice does not depend on the tiles.
 */
final class Samples {
  /** Chosen: about as many as training draws of a zone five times each. */
  private static final int MOST_PER_ZONE = 10_000;

  final int features;

  private final List<TreeMap<Long, float[]>> zones = new ArrayList<>();

  /** The pixels of the images so far. */
  private long passed;

  Samples(int zoneCount, int features) {
    this.features = features;
    while (zones.size() < zoneCount) {
      zones.add(new TreeMap<>());
    }
  }

  /** {@code marks} has the zones, from 1, for a part of what is in sight. */
  void add(Sight sight, Labels marks, Workers workers) {
    List<Piece> tiles = sight.tiles(marks.piece());
    for (int n = 0; n < tiles.size(); n++) {
      Labels marked = marks.crop(tiles.get(n)).trimmed();
      if (marked.count() > 0) {
        addTile(marked, sight.look(marked.piece(), workers).rows(), sight.piece);
      }
      workers.progress((n + 1.0) / tiles.size());
    }
    passed += sight.piece.size();
  }

  private void addTile(Labels marked, IntFunction<float[][]> rows, Piece whole) {
    Piece box = marked.piece();
    for (int r = 0; r < marked.rowCount(); r++) {
      int slice = box.start(2) - whole.start(2) + r / box.extent(1);
      long row = (long) slice * whole.extent(1) + box.start(1) + r % box.extent(1);
      long first = passed + row * whole.extent(0) + box.start(0);
      List<Integer> places = new ArrayList<>();
      List<float[]> taken = new ArrayList<>();
      marked.forEachRun(
          r,
          r + 1,
          (start, end, y, z, zone) -> {
            for (int x = start; x < end; x++) {
              float[] sample = admit(zones.get(zone - 1), first + x);
              if (sample != null) {
                places.add(x);
                taken.add(sample);
              }
            }
          });
      float[][] values = taken.isEmpty() ? null : rows.apply(r);
      for (int n = 0; n < taken.size(); n++) {
        for (int feature = 0; feature < features; feature++) {
          taken.get(n)[feature] = values[feature][places.get(n)];
        }
      }
    }
  }

  /** Room for a pixel's features; null if its lot is too high. */
  private float[] admit(NavigableMap<Long, float[]> zone, long pixel) {
    long lot = new SplittableRandom(pixel).nextLong();
    if (zone.size() == MOST_PER_ZONE) {
      if (lot > zone.lastKey()) {
        return null;
      }
      zone.pollLastEntry();
    }
    float[] sample = new float[features];
    zone.put(lot, sample);
    return sample;
  }

  List<List<float[]>> byZone() {
    return zones.stream().map(zone -> new ArrayList<>(zone.values())).collect(Collectors.toList());
  }
}
