package plateau.imagej;

import ij.Prefs;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import java.awt.Button;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JEditorPane;
import javax.swing.JScrollPane;
import javax.swing.KeyStroke;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.option.Group;
import plateau.option.Option;

/**
 * A command's help, made from its parameters, so that it needs no network. Its window belongs to
 * the dialog, which keeps it in front; ImageJ's own belongs to the toolbar, and opens behind.
 */
final class HelpPage {
  /** Its place among {@link GenericDialog#getButtons}. */
  private static final int HELP_BUTTON = 3;

  private static final int WIDTH = 480;
  private static final int HEIGHT = 600;

  private final Catalog.Entry entry;
  private final GenericDialog dialog;
  private JDialog window;

  private HelpPage(Catalog.Entry entry, GenericDialog dialog) {
    this.entry = entry;
    this.dialog = dialog;
  }

  /** Takes over the Help button of a dialog that is open. */
  static void attach(Catalog.Entry entry, GenericDialog dialog) {
    HelpPage page = new HelpPage(entry, dialog);
    Button button = dialog.getButtons()[HELP_BUTTON];
    button.removeActionListener(dialog);
    button.addActionListener(event -> page.show());
  }

  private void show() {
    if (window == null) {
      JEditorPane text = new JEditorPane("text/html", html());
      text.putClientProperty(JEditorPane.HONOR_DISPLAY_PROPERTIES, true);
      text.setFont(dialog.getFont());
      text.setEditable(false);
      text.setCaretPosition(0);
      window = new JDialog(dialog, entry.title() + " Help");
      window.add(new JScrollPane(text));
      window
          .getRootPane()
          .registerKeyboardAction(
              event -> window.dispose(),
              KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
              JComponent.WHEN_IN_FOCUSED_WINDOW);
      window.setBounds(besideTheDialog());
    }
    window.setVisible(true);
  }

  /** On the side that has more room, and over the dialog only as far as the screen demands. */
  private Rectangle besideTheDialog() {
    Rectangle screen = GUI.getMaxWindowBounds(dialog);
    Rectangle owner = dialog.getBounds();
    int width = Math.min(screen.width, (int) (WIDTH * Prefs.getGuiScale()));
    int height = Math.min(screen.height, (int) (HEIGHT * Prefs.getGuiScale()));
    int x = owner.getCenterX() > screen.getCenterX() ? owner.x - width : owner.x + owner.width;
    return new Rectangle(
        Math.max(screen.x, Math.min(x, screen.x + screen.width - width)),
        Math.max(screen.y, Math.min(owner.y, screen.y + screen.height - height)),
        width,
        height);
  }

  private String html() {
    Invocation defaults = new Invocation(entry);
    StringBuilder html = new StringBuilder("<html><body style='margin:8px'><h2>");
    html.append(entry.title()).append("</h2>").append(entry.description()).append("<table>");
    Group.sort(defaults.options())
        .forEach((heading, group) -> html.append(rows(heading, group, defaults)));
    html.append("</table><p>In a macro: <code>")
        .append(Recording.call("run(", new Order(defaults, Placement.WINDOW)));
    return html.append("</code></p><p>Plateau ")
        .append(Catalog.version())
        .append("</p>")
        .toString();
  }

  private static String rows(String heading, List<Option> group, Invocation defaults) {
    StringBuilder html = new StringBuilder();
    html.append(
        heading.isEmpty() ? "" : "<tr><td colspan=2><h3><u>" + heading + "</u></h3></td></tr>");
    for (Option option : group) {
      html.append("<tr valign=top><td><b>")
          .append(option.label())
          .append("</b><br><code>")
          .append(option.key());
      html.append(option.isPlain() ? "=" + defaults.text(option) : "").append("</code></td><td>");
      html.append(option.help()).append("</td></tr>");
    }
    return html.toString();
  }
}
