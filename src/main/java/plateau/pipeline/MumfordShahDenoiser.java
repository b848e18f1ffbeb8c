package plateau.pipeline;

import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.MumfordShah;

/** {@link MumfordShah}, at the strength that is best for plain ROF unless one is given. */
public final class MumfordShahDenoiser implements Denoiser {
  private final Findings findings;
  private final double strength;
  private final double reach;
  private final int iterations;

  public MumfordShahDenoiser(ChannelGroup group, double reach, int iterations, Workers workers) {
    this.findings = group.findings;
    this.strength = group.rofStrength(1, workers);
    this.reach = reach;
    this.iterations = iterations;
  }

  @Override
  public double strength() {
    return strength;
  }

  @Override
  public double bytes(Piece box) {
    return box.size() * (Double.BYTES * (9 + 2.0 * box.dimensions()));
  }

  @Override
  public Grid[] solve(Grid[] f, Piece box, Workers workers) {
    MumfordShah model = new MumfordShah(f[0], strength, reach, workers);
    int done = model.run(iterations, workers);
    findings.solved(done, model.converged());
    return new Grid[] {model.image(), model.edges()};
  }

  @Override
  public Grid trial(Grid[] f, Piece box, double other, Workers workers) {
    MumfordShah model = new MumfordShah(f[0], other, reach, workers);
    model.run(iterations, workers);
    return model.image();
  }
}
