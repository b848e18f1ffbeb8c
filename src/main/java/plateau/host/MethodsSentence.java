package plateau.host;

import java.util.Arrays;
import plateau.command.Report;

/**
 * What a run did, in a sentence for a paper's methods section. docs/references.md has the works
 * that it cites.
 */
public final class MethodsSentence {
  private static final String ROF = "total-variation minimisation (Rudin et al., 1992)";

  private final Invocation fixed;

  private MethodsSentence(Invocation fixed) {
    this.fixed = fixed;
  }

  public static String of(Invocation invocation, Report report) {
    Invocation fixed = invocation.reproducing(report);

    return new MethodsSentence(fixed).deed()
        + ", using Plateau "
        + Catalog.version()
        + " ("
        + invocation.entry().title()
        + ") with the settings "
        + fixed.toMacro()
        + ".";
  }

  private String deed() {
    switch (fixed.entry().name()) {
      case "denoise":
        return "The image was denoised by "
            + regulariser()
            + ", solved by a primal-dual method (Chambolle and Pock, 2011)"
            + (has("refine", "wiener")
                ? ", and then by collaborative Wiener filtering guided by that result (Dabov et al., 2007)"
                : "");
      case "deblur":
        return "The image was deconvolved by "
            + regulariser()
            + ", solved by a primal-dual method (Chambolle and Pock, 2011)";
      case "segment":
        return segmentation();
      case "mumford-shah":
        return "The image was smoothed with the Mumford-Shah model (Mumford and Shah, 1989) in its phase-field form (Ambrosio and Tortorelli, 1990)";
      case "debias":
        return "Shading was removed with a polynomial field that minimises the entropy of the histogram (Likar et al., 2001)";
      case "time-marching":
        return "The image was denoised by " + ROF + " with explicit time steps";
      case "fixed-point":
        return "The image was denoised by "
            + ROF
            + " with a fixed-point iteration (Vese and Osher, 2003)";
      case "lagged-diffusivity":
        return "The image was denoised by nonlinear diffusion with a lagged diffusivity (Vogel and Oman, 1996)";
      case "split-bregman":
        return "The image was denoised by "
            + ROF
            + " with the split Bregman method (Goldstein and Osher, 2009)";
      case "galerkin":
        return "The image was denoised by "
            + ROF
            + " with a discontinuous Galerkin method (Stamm and Wihler, 2015)";
      case "add-noise":
        return "Simulated noise was added to the image";
      case "sample":
        return "The image was generated";
      case "compare":
        return "The images were compared by PSNR and SSIM (Wang et al., 2004)";
      default:
        return "The image's noise was estimated";
    }
  }

  private boolean has(String key, String value) {
    return Arrays.asList(String.valueOf(fixed.text(key)).split("/", -1)).contains(value);
  }

  private String regulariser() {
    return ROF
        + (has("model", "hessian")
            ? " with a second-order term (Papafitsoros and Schönlieb, 2014)"
            : "")
        + (has("model", "tgv") ? " in its generalised form (Bredies et al., 2010)" : "")
        + (has("noise", "rician") ? " for Rician noise (Gudbjartsson and Patz, 1995)" : "")
        + (has("noise", "poisson") ? " for Poisson noise" : "");
  }

  private String segmentation() {
    return "The image was segmented with the Chan-Vese model (Chan and Vese, 2001)"
        + (has("method", "global") ? " in its convex form (Chan et al., 2006)" : "")
        + (has("bias", "local") ? " with locally varying means" : "")
        + (has("bias", "field") ? " after bias-field correction (Likar et al., 2001)" : "")
        + (has("split", "true")
            ? ", and touching objects were split by a watershed (Vincent and Soille, 1991)"
            : "");
  }
}
