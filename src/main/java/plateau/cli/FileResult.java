package plateau.cli;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import plateau.command.Table;
import plateau.host.Levels;

/** What a batch reports of one input, wherever that was run. */
@SuppressWarnings("serial") // Its collections are the standard ones, of numbers, texts and tables.
public final class FileResult implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Null unless it failed. */
  String error;

  /** After a failure, the folder that holds finished blocks; else null. */
  String resumable;

  /** Null unless it ran. */
  String options;

  String methods;
  String briefFigures;
  Map<String, Object> figures;
  final List<String> warnings = new ArrayList<>();

  /** By the output's key. */
  final Map<String, Table> tables = new HashMap<>();

  /** Null without --alike. */
  Levels levels;

  double seconds;
  int resumedBlocks;

  FileResult() {}

  static FileResult failure(Throwable cause) {
    FileResult result = new FileResult();
    result.error = Terminal.describe(cause);
    return result;
  }
}
