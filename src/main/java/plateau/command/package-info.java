/**
 * Plateau's Java interface: one SciJava command for each scheme and tool.
 *
 * <pre>{@code
 * Module done = commandService.run(TvDenoise.class, false, "image", img, "strength", 20).get();
 * RandomAccessibleInterval<?> denoised = (RandomAccessibleInterval<?>) done.getOutput("result");
 * }</pre>
 *
 * <p>A parameter is declared once, here. Dialogs, macro keys, command-line flags and the reference
 * page are all derived from the declarations by {@link plateau.command.Option}.
 */
package plateau.command;
