package plateau.track;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;
import static plateau.Outcome.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import plateau.Outcome;
import plateau.command.Source;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.track.Assignment.Offer;

class TrackTest {
  /** Discs of radius 5 at pairs of X and Y, numbered in that order. */
  private static Grid discs(int... places) {
    return draw(
        120,
        80,
        1,
        (x, y, z) ->
            IntStream.range(0, places.length / 2)
                .filter(n -> Math.hypot(x - places[2 * n], y - places[2 * n + 1]) < 5)
                .map(n -> n + 1)
                .sum());
  }

  private static Outcome track(Grid... frames) {
    return Outcome.of("measure", "labels=given track", series(frames), series(frames));
  }

  private static int label(Outcome found, int frame, int x, int y) {
    return (int) found.grid("result", 0, frame).get(x, y, 0);
  }

  @Test
  void anAssignmentHasTheHighestGainOfAll() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      int columns = random.nextInt(1, 7);
      List<List<Offer>> gains = new ArrayList<>();
      for (int row = random.nextInt(7); row > 0; row--) {
        gains.add(
            IntStream.range(0, columns)
                .filter(column -> random.nextBoolean())
                .mapToObj(column -> new Offer(column, random.nextInt(1, 9) / 8.0))
                .toList());
      }
      assertEquals(best(gains, 0), new Assignment(gains, columns).totalGain(), 1e-12);
    }
  }

  private static double best(List<List<Offer>> gains, int taken) {
    if (gains.isEmpty()) {
      return 0;
    }
    List<List<Offer>> rest = gains.subList(1, gains.size());
    return gains.get(0).stream()
        .filter(offer -> (taken >> offer.column & 1) == 0)
        .mapToDouble(offer -> offer.gain + best(rest, taken | 1 << offer.column))
        .reduce(best(rest, taken), Math::max);
  }

  @Test
  void objectsThatChangeTheirOrderKeepTheirNumbers() {
    Grid[] frames =
        IntStream.range(0, 8)
            .mapToObj(t -> discs(30, 20 + 5 * t, 80, 55 - 5 * t))
            .map(labels -> noisy(labels.map(label -> label > 0 ? 150 : 20, ONE), 5, 1))
            .toArray(Grid[]::new);
    Outcome found = Outcome.of("segment", "track", series(frames));
    for (int t = 0; t < frames.length; t++) {
      assertEquals(
          List.of(1, 2), List.of(label(found, t, 30, 20 + 5 * t), label(found, t, 80, 55 - 5 * t)));
    }
    assertEquals(2, found.number("tracks"));
    assertEquals("", found.warnings());
  }

  @Test
  void aLostFrameIsBridgedButNotFilledIn() {
    Outcome found = track(discs(20, 20, 70, 50), discs(71, 50), discs(72, 50, 23, 21));
    assertEquals(List.of(0, 1), List.of(label(found, 1, 21, 20), label(found, 2, 23, 21)));
    assertArrayEquals(new double[] {1, 2, 2, 1, 2}, found.column("table", "Object"));
  }

  @Test
  void aNumberIsNeverGivenAgain() {
    Grid alone = discs(70, 50);
    Grid both = discs(20, 20, 70, 50);
    assertEquals(3, label(track(both, alone, alone, alone, both), 4, 20, 20));
  }

  @Test
  void oneDaughterBeginsATrack() {
    Outcome found = track(discs(40, 40), discs(38, 40, 48, 40));
    assertEquals(List.of(1, 2), List.of(label(found, 1, 38, 40), label(found, 1, 48, 40)));
  }

  @Test
  void volumesAreFollowedWithTheirSpacing() {
    Grid[] frames =
        IntStream.range(0, 3)
            .mapToObj(
                t ->
                    draw(
                        20,
                        20,
                        24,
                        Spacing.of(1, 1, 3),
                        (x, y, z) -> {
                          double across = Math.hypot(x - 10, y - 10);
                          return Math.hypot(across, 3 * (z - 4 - t)) < 6
                              ? 9 - t
                              : Math.hypot(across, 3 * (z - 18 + t)) < 6 ? 1 + t : 0;
                        }))
            .toArray(Grid[]::new);
    Outcome found = track(frames);
    assertEquals(found.result().get(10, 10, 4), found.grid("result", 0, 2).get(10, 10, 6));
    assertEquals(2, found.number("tracks"));
  }

  @Test
  void rowsHaveTheirTime() {
    Source movie = series(discs(20, 20), discs(22, 20), discs(24, 20));
    assertArrayEquals(
        new double[] {0, 1, 2}, Outcome.of("segment", "mu=0", movie).column("table", "Time"));
    movie.frameInterval = 2.5;
    movie.timeUnit = "min";
    Outcome timed = Outcome.of("segment", "mu=0 summary", movie);
    assertArrayEquals(new double[] {0, 2.5, 5}, timed.column("summary", "Time"));
    assertContains(timed.output("table").toString(), ",5,min");
  }

  @Test
  void guessesAndASingleFrameAreWarnedOf() {
    Random random = new Random(2);
    Grid[] shuffled =
        Stream.generate(
                () ->
                    discs(
                        random.nextInt(5, 55),
                        random.nextInt(5, 75),
                        random.nextInt(65, 115),
                        random.nextInt(5, 75)))
            .limit(6)
            .toArray(Grid[]::new);
    assertContains(track(shuffled).warnings(), "tracks are doubtful", "TrackMate");
    assertContains(track(discs(20, 20)).warnings(), "nothing to follow");
  }
}
