package plateau.segment;

import static plateau.Fixtures.ONE;
import static plateau.Fixtures.dice;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.noisy;

import ij.IJ;
import ij.ImagePlus;
import ij.plugin.filter.EDM;
import ij.process.AutoThresholder;
import ij.process.ByteProcessor;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import plateau.Outcome;
import plateau.RealData;
import plateau.grid.Grid;

/** The default segmentation of the real nuclei, beside ImageJ's Otsu threshold and watershed. */
public final class NucleiScores {
  private static final double EASY = 0.9;

  public double dice;
  public double otsuDice;
  public double heldOutDice;
  public double heldOutOtsuDice;
  public double noisyDice;
  public double f1;
  public double otsuF1;
  public int wins;
  public int easy;
  public int easyWins;

  public NucleiScores() {
    List<String> names = RealData.list("nuclei/images");
    long heldOut = IntStream.range(0, names.size()).filter(LabelledSet::isHeldOut).count();
    for (int n = 0; n < names.size(); n++) {
      add(names.get(n), 1.0 / names.size(), LabelledSet.isHeldOut(n) ? 1.0 / heldOut : 0);
    }
  }

  private void add(String name, double share, double heldOutShare) {
    Grid f = RealData.read("nuclei/images/" + name);
    Grid truth = RealData.read("nuclei/masks/" + name);
    Grid labels = Outcome.of("segment", "split", f).result();
    ByteProcessor mask =
        IJ.openImage(RealData.path("nuclei/images/" + name).toString())
            .getProcessor()
            .convertToByteProcessor(false);
    mask.threshold(
        new AutoThresholder().getThreshold(AutoThresholder.Method.Otsu, mask.getHistogram()));
    double ours = dice(labels, truth, label -> label > 0);
    double otsu = dice(RealData.toGrid(new ImagePlus("", mask)), truth, label -> label > 0);
    dice += share * ours;
    otsuDice += share * otsu;
    heldOutDice += heldOutShare * ours;
    heldOutOtsuDice += heldOutShare * otsu;
    wins += ours > otsu ? 1 : 0;
    easy += otsu > EASY ? 1 : 0;
    easyWins += otsu > EASY && ours > otsu ? 1 : 0;
    f1 += share * ObjectScores.f1(labels, truth, false);
    new EDM().toWatershed(mask);
    otsuF1 +=
        share
            * ObjectScores.f1(
                Outcome.of("segment", "mu=0", RealData.toGrid(new ImagePlus("", mask))).result(),
                truth,
                false);
    Grid noisy = noisy(f, (meanWhere(f, truth, true) - meanWhere(f, truth, false)) / 2, 1);
    noisyDice += share * dice(Outcome.of("segment", "", noisy).result(), truth, label -> label > 0);
  }

  private static double meanWhere(Grid f, Grid truth, boolean inside) {
    Grid part = f.copy();
    part.combine(truth, (value, label) -> label > 0 == inside ? value : Double.NaN, ONE);
    return mean(part);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Dice %.3f (Otsu %.3f), %d wins, %d of %d easy, noisy %.3f, F1 %.3f (Otsu %.3f)",
        dice,
        otsuDice,
        wins,
        easyWins,
        easy,
        noisyDice,
        f1,
        otsuF1);
  }
}
