package plateau.denoise.solver;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.Rows;

/**
 * One iteration of a {@link ModelScheme} on one row, in the solver's {@link Units}:
 *
 * <pre>p ← proj(p + τKu),   u ← prox(u − θKᵀp)</pre>
 *
 * <p>proj shrinks each norm's components to the length r(x), prox is the {@link Fidelity}'s step,
 * and τ and θ are the {@link Steps}. Source: Chambolle and Pock, J. Math. Imaging Vis. 40 (2011).
 */
final class ModelKernel implements Scheme.Kernel {
  private final ModelScheme s;
  private final Differences differences;
  private final int[] starts;
  private final float knee;
  private final float[] ones;
  private final float[] squares;
  private final float[] terms;
  private final float[] factors;
  private final float[][] components;

  /** By channel and stencil: the rows of p, and rows to hold Ku. */
  private final float[][][] duals;

  private final float[][][] slopes;

  ModelKernel(ModelScheme scheme) {
    int width = scheme.f[0].width();
    this.s = scheme;
    this.differences = scheme.regulariser.newDifferences();
    this.starts = scheme.regulariser.starts.stream().mapToInt(n -> n).toArray();
    this.knee = scheme.regulariser.knee;
    this.ones = new float[width];
    this.squares = new float[width];
    this.terms = new float[width];
    this.factors = new float[scheme.p[0].length];
    this.duals = new float[scheme.f.length][scheme.p[0].length][];
    this.slopes = new float[scheme.f.length][scheme.p[0].length][width];
    this.components = new float[scheme.f.length * scheme.p[0].length][];
    Arrays.fill(ones, 1);
  }

  @Override
  public void ascend(int y, int z, float step) {
    Arrays.fill(factors, step);
    Arrays.fill(factors, 0, starts[1], step * s.regulariser.lead);
    for (int c = 0; c < duals.length; c++) {
      for (int n = 0; n < duals[c].length; n++) {
        duals[c][n] = s.p[c][n].row(y, z);
      }
      addDifferences(duals[c], s.ahead[c], c, y, z);
      for (int n = 0; knee > 0 && n < duals[c].length; n++) {
        Rows.affine(duals[c][n], 1 / (1 + step * knee), 0);
      }
    }
    for (int norm = 1; norm < starts.length; norm++) {
      int count = 0;
      for (float[][] channel : duals) {
        for (int n = starts[norm - 1]; n < starts[norm]; n++) {
          components[count++] = channel[n];
        }
      }
      Projection.ontoBall(components, count, radius(y, z), squares);
    }
  }

  private void addDifferences(float[][] out, Grid[] fields, int channel, int y, int z) {
    differences.add(out, factors, fields, y, z);
    for (int n = 0; s.blocked[channel] != null && n < out.length; n++) {
      int[] runs = s.blocked[channel][n][z * s.f[0].height() + y];
      for (int run = 0; run < runs.length; run += 2) {
        Arrays.fill(out[n], runs[run], runs[run + 1], 0);
      }
    }
  }

  private float[] radius(int y, int z) {
    return s.radius == null ? ones : s.radius.row(y, z);
  }

  @Override
  public void descend(int y, int z, float step) {
    for (int c = 0; c < s.f.length; c++) {
      for (int field = 0; field < s.regulariser.fields; field++) {
        float[] row = s.fields[c][field].row(y, z);
        float[] ahead = s.ahead[c][field].row(y, z);
        if (ahead != row) {
          System.arraycopy(row, 0, ahead, 0, row.length);
        }
        if (field == 0) {
          s.fidelity.descend(row, s.f[c].row(y, z), divergence(0, c, y, z), step);
        } else {
          differences.addAdjoint(row, -step, field, s.p[c], y, z);
        }
        if (ahead != row) {
          Rows.addDifference(ahead, 2, row, ahead);
        }
      }
    }
  }

  /** −Kᵀp for a field, valid until the next call. */
  float[] divergence(int field, int channel, int y, int z) {
    Arrays.fill(terms, 0);
    differences.addAdjoint(terms, -1, field, s.p[channel], y, z);
    return terms;
  }

  /** With auxiliary fields this is the gap for their present values; see {@link TgvBound}. */
  @Override
  public double gap(int y, int z) {
    double gap = penalty(y, z, 1);
    for (int c = 0; c < s.f.length; c++) {
      s.fidelity.gap(divergence(0, c, y, z), s.fields[c][0].row(y, z), s.f[c].row(y, z));
      gap += Rows.sum(terms);
    }
    return gap;
  }

  /** The regulariser on one row, less {@code pairing} times what the dual field accounts for. */
  double penalty(int y, int z, float pairing) {
    Arrays.fill(factors, 1);
    for (int c = 0; c < slopes.length; c++) {
      for (float[] row : slopes[c]) {
        Arrays.fill(row, 0);
      }
      addDifferences(slopes[c], s.fields[c], c, y, z);
    }
    Arrays.fill(terms, 0);
    for (int norm = 1; norm < starts.length; norm++) {
      Arrays.fill(squares, 0);
      for (int c = 0; c < s.f.length; c++) {
        for (int n = starts[norm - 1]; n < starts[norm]; n++) {
          float[] p = s.p[c][n].row(y, z);
          addComponent(squares, terms, slopes[c][n], pairing, p);
          if (knee > 0) {
            Rows.addProduct(terms, pairing * knee / 2, p, p);
          }
        }
      }
      if (knee > 0) {
        addHuber(terms, squares, radius(y, z), knee);
      } else {
        addNorm(terms, squares, radius(y, z));
      }
    }
    return Rows.sum(terms);
  }

  private static void addComponent(
      float[] squares, float[] terms, float[] slope, float pairing, float[] p) {
    for (int i = 0; i < terms.length; i++) {
      float value = slope[i];
      squares[i] += value * value;
      terms[i] -= pairing * value * p[i];
    }
  }

  private static void addNorm(float[] terms, float[] squares, float[] radius) {
    for (int i = 0; i < terms.length; i++) {
      terms[i] += radius[i] * (float) Math.sqrt(squares[i]);
    }
  }

  private static void addHuber(float[] terms, float[] squares, float[] radius, float knee) {
    for (int i = 0; i < terms.length; i++) {
      float length = (float) Math.sqrt(squares[i]);
      float inner = Math.min(length, knee * radius[i]);
      terms[i] += inner * (length - 0.5f * inner) / knee;
    }
  }
}
