/**
 * What happens between a command's parameters and its outputs: plan, choose memory or blocks,
 * solve, gather. {@link plateau.pipeline.Denoising} and {@link plateau.pipeline.Segmentation} each
 * have that sequence in their {@code run} method.
 *
 * <pre>{@code
 * Denoising denoising = new Denoising(workspace, planner, strengths);
 * Hyperstack result = denoising.run(workers).result;
 * }</pre>
 */
@plateau.grid.Internal
package plateau.pipeline;
