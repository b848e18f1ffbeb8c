package plateau.spark;

import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;

/** Notes which processes run tasks, and kills one as it takes up a block. */
public final class CrashOnce implements SparkPlugin {
  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new ExecutorPlugin() {
      private Path notes;

      @Override
      public void init(PluginContext context, Map<String, String> unused) {
        notes = Path.of(context.conf().get("spark.plateau.notes"));
      }

      @Override
      public void onTaskStart() {
        TaskContext task = TaskContext.get();
        notes
            .resolve(
                (task.attemptNumber() > 0 ? "retry-" : "process-") + ProcessHandle.current().pid())
            .toFile()
            .mkdirs();
        if (task.stageId() == 1 && task.partitionId() == 3 && task.attemptNumber() == 0) {
          Runtime.getRuntime().halt(1);
        }
      }
    };
  }
}
