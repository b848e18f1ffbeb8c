package plateau.denoise;

/** What a clean image is taken to look like: the regulariser R in ½‖u − f‖² + w R(u). */
public enum Model {
  /** Σ|∇u|: flat regions with sharp edges. */
  TV,
  /** Σ|∂x u| + |∂y u| + |∂z u|: as TV, favouring edges along the axes. */
  ANISOTROPIC,
  /** TV that is quadratic for small gradients, so that gentle slopes do not turn into steps. */
  HUBER,
  /** ½Σ|∇u| + ½Σ|∇²u|: smooth shading, as optics make it. */
  HESSIAN,
  /** Second-order total generalised variation: ramps with sharp edges between them. */
  TGV
}
