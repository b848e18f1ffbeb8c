/**
 * One SciJava command for each scheme and tool, and the types of their outputs. {@code
 * plateau.Plateau} runs the same commands with no context and no casts.
 *
 * <pre>{@code
 * Module done = commandService.run(TvDenoise.class, false, "image", img, "strength", 20).get();
 * RandomAccessibleInterval<?> denoised = (RandomAccessibleInterval<?>) done.getOutput("result");
 * }</pre>
 *
 * <p>Dialogs, macro keys, command-line flags and the reference page are all derived from the
 * parameters that are declared here.
 */
package plateau.command;
