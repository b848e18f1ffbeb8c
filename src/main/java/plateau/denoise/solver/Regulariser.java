package plateau.denoise.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import plateau.denoise.Model;
import plateau.grid.Grid;

/**
 * R(u) = Σ over pixels of a few Euclidean norms |Kᵢu|, each of a few {@link Stencil stencils}. The
 * {@link Model} gives the formula. Lengths are in pixel widths, and u is in the solver's {@link
 * Units}.
 *
 * <p>TGV is that of Bredies, Kunisch and Pock, SIAM J. Imaging Sci. 3 (2010); the sum of first and
 * second order that of Papafitsoros and Schönlieb, J. Math. Imaging Vis. 48 (2014).
 */
final class Regulariser {
  /**
   * Huber's function is quadratic for gradients below this many strengths. Chosen: gentle slopes
   * stay smooth, and edges are treated as in TV. It is part of the model's definition.
   */
  private static final float HUBER_THRESHOLD = 0.25f;

  /**
   * The weight of each of the Hessian model's two terms. Chosen: equal weights that add up to 1, so
   * that strengths are comparable with TV's. It is part of the model's definition, and {@link
   * HessianOperator} has it built in.
   */
  private static final double HESSIAN_SHARE = 0.5;

  /**
   * The weight of TGV's second-order term over that of its first. Chosen: fixed, so that the
   * strength is the only parameter. It is part of the model's definition.
   */
  private static final double TGV_RATIO = 1.5;

  /**
   * A draft's factor on the dual step of the Hessian model's gradient term. Chosen: that term
   * converges slowest, in wide regions, and is only a ninth of ‖K‖² in a plane, so a larger step
   * costs little stability.
   */
  private static final float GRADIENT_STEP_FACTOR = 4;

  final List<Stencil> stencils = new ArrayList<>();

  /** The index in {@link #stencils} at which each norm starts, and then their number. */
  final List<Integer> normStarts = new ArrayList<>(Collections.singleton(0));

  /** The number of primal fields: the image, and for TGV a slope along each axis. */
  final int fields;

  /** 0 for all models but Huber. */
  final float huberThreshold;

  /** A factor on the dual step of the first norm. */
  final float firstNormStepFactor;

  private final boolean fused;
  private final Model model;
  private final Grid shape;

  Regulariser(Model model, Grid shape) {
    this(model, shape, false);
  }

  /** A {@code draft} has the same minimiser, but may use faster loops and larger steps. */
  Regulariser(Model model, Grid shape, boolean draft) {
    this.fused = draft && model == Model.HESSIAN;
    this.firstNormStepFactor = fused ? GRADIENT_STEP_FACTOR : 1;
    this.model = model;
    this.shape = shape;
    this.fields = model == Model.TGV ? 1 + shape.dimensions() : 1;
    this.huberThreshold = model == Model.HUBER ? HUBER_THRESHOLD : 0;
    switch (model) {
      case ANISOTROPIC:
        gradient(1).forEach(difference -> addNorm(Collections.singletonList(difference)));
        break;
      case HESSIAN:
        addNorm(gradient(HESSIAN_SHARE));
        addNorm(hessian(HESSIAN_SHARE));
        break;
      case TGV:
        addNorm(gradientMinusSlope());
        addNorm(symmetrisedGradient(TGV_RATIO));
        break;
      default:
        addNorm(gradient(1));
    }
  }

  /** Each thread needs its own. */
  LinearOperator newOperator() {
    return fused ? new HessianOperator(shape) : new StencilOperator(this, shape);
  }

  private void addNorm(List<Stencil> components) {
    stencils.addAll(components);
    normStarts.add(stencils.size());
  }

  private List<Stencil> gradient(double factor) {
    List<Stencil> components = new ArrayList<>();
    for (int a = 0; a < shape.dimensions(); a++) {
      components.add(Stencil.forward(0, a, factor * weight(a)));
    }
    return components;
  }

  /** Each mixed derivative stands twice in the Frobenius norm, hence √2. */
  private List<Stencil> hessian(double factor) {
    List<Stencil> components = new ArrayList<>();
    for (int a = 0; a < shape.dimensions(); a++) {
      components.add(Stencil.second(a, factor * weight(a) * weight(a)));
      for (int b = 0; b < a; b++) {
        components.add(Stencil.mixed(a, b, factor * Math.sqrt(2) * weight(a) * weight(b)));
      }
    }
    return components;
  }

  /** ∇u − v, where field 1 + a is the slope v along axis a. */
  private List<Stencil> gradientMinusSlope() {
    List<Stencil> components = gradient(1);
    for (int a = 0; a < components.size(); a++) {
      components.get(a).plus(1 + a, -1);
    }
    return components;
  }

  /**
   * The symmetrised gradient of v, with its differences staggered so that v = ∇u gives the Hessian.
   */
  private List<Stencil> symmetrisedGradient(double factor) {
    List<Stencil> components = new ArrayList<>();
    double half = factor / Math.sqrt(2);
    for (int a = 0; a < shape.dimensions(); a++) {
      // At the last pixel of an axis there is no forward difference, so its slope is left out.
      components.add(Stencil.backward(1 + a, a, factor * weight(a)).needingNext(a));
      for (int b = 0; b < a; b++) {
        components.add(
            Stencil.forward(1 + a, b, half * weight(b))
                .plusForward(1 + b, a, half * weight(a))
                .needingNext(a, b));
      }
    }
    return components;
  }

  private double weight(int axis) {
    return shape.spacing().weight(axis);
  }

  /**
   * For the Hessian model, the largest factor on differences; else 1. An axis that is sampled more
   * finely than X acts like a much larger strength, at which the usual dual steps oscillate for
   * thousands of iterations.
   */
  double largestAxisWeight() {
    double largest = 1;
    for (int a = 1; model == Model.HESSIAN && a < shape.dimensions(); a++) {
      largest = Math.max(largest, weight(a));
    }
    return largest;
  }

  /**
   * An upper bound on ‖K‖², including the {@link #firstNormStepFactor}, by Schur's test on each
   * field.
   */
  double normSquared() {
    double[] sums = new double[fields];
    for (int s = 0; s < stencils.size(); s++) {
      double absoluteSum =
          stencils.get(s).absoluteSum() * (s < normStarts.get(1) ? firstNormStepFactor : 1);
      for (Stencil.Tap tap : stencils.get(s).taps) {
        sums[tap.field] += Math.abs(tap.weight) * absoluteSum;
      }
    }
    return Arrays.stream(sums).max().orElse(0);
  }
}
