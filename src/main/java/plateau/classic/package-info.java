/**
 * The published schemes, each running its own algorithm in double precision. They share a {@link
 * plateau.classic.Lattice} for differences and a {@link plateau.classic.DiffusionSystem} for their
 * linear algebra, and nothing with the tuned solver.
 *
 * <pre>{@code
 * ClassicScheme scheme = new SplitBregman(new Lattice(noisy, workers), 20, 0.1, Gradient.FORWARD);
 * scheme.run(1e-5, 500, null);
 * Grid denoised = scheme.result();
 * }</pre>
 */
package plateau.classic;
