package org.quantumstar.bench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.quantumstar.bench.study.DataTable;
import org.quantumstar.bench.study.NamedStudy;
import org.quantumstar.bench.study.Study;
import org.quantumstar.bench.study.StudyContext;
import org.quantumstar.bench.study.StudyFindings;
import org.quantumstar.bench.study.Summary;
import org.quantumstar.core.method.Options;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code quantumstar reproduce}: the paper's studies, and those that go past it. */
@Command(
    name = "reproduce",
    header = "Reproduce the paper's studies, and go past them.",
    description = {
      "",
      "Writes STUDY.csv and STUDY.png for each study, and sets our figures beside the paper's in"
          + " summary.csv, which keeps the rows of studies that were run there before.",
      ""
    })
final class ReproduceCommand implements Subcommand {
  private static final String OUT = "--out";

  @Parameters(
      paramLabel = "STUDY",
      arity = "1..*",
      split = ",",
      description = "The studies to run, or all.")
  List<String> names = new ArrayList<>();

  @Option(
      names = OUT,
      order = 1,
      paramLabel = "DIR",
      description = "The directory to write to, which is made if need be. Default: studies.")
  Path directory = Path.of("studies");

  @Option(
      names = "--quick",
      order = 2,
      description = "Take fewer and smaller cases in the costly studies.")
  boolean quick;

  @Option(
      names = "--redraw",
      order = 3,
      description = "Solve nothing: make the figures and the summary from the tables in DIR.")
  boolean redraw;

  @Option(names = "--svg", order = 4, description = "Write each figure as STUDY.svg too.")
  boolean svg;

  @Option(
      names = "--threads",
      order = 5,
      paramLabel = "N",
      description = "The number of threads. Default: one per core.")
  int threads = Options.defaults().threads();

  /** A study, and the files that have been claimed for it. */
  private record StudyFiles(NamedStudy named, OutputFile table, List<Outputs.PlotOutput> images) {}

  private interface TableReader<T> {
    T from(Reader in) throws IOException;
  }

  @Override
  public void complete(Session session, CommandSpec command) {
    List<String> footer = new ArrayList<>(List.of("", "Studies:"));
    for (NamedStudy study : NamedStudy.values()) {
      footer.add(String.format("  %-10s %s", study.label(), study.about()));
    }
    command.usageMessage().footer(footer.toArray(String[]::new));
  }

  @Override
  public void run(Session session) throws IOException {
    List<NamedStudy> studies = UsageException.checking(() -> NamedStudy.named(names));
    Options options = UsageException.checking(() -> Options.defaults().withThreads(threads));
    makeDirectory();
    Outputs outputs = new Outputs(session.terminal(), List.of());
    Path summaryPath = directory.resolve("summary.csv");
    OutputFile summaryFile = outputs.claim(OUT, summaryPath);
    Summary kept =
        Files.isRegularFile(summaryPath) ? read(summaryPath, Summary::readCsv) : Summary.EMPTY;
    List<StudyFiles> claimed = new ArrayList<>();
    for (NamedStudy study : studies) {
      claimed.add(claim(study, outputs));
    }

    Summary shown = Summary.EMPTY;
    for (StudyFiles files : claimed) {
      NamedStudy study = files.named();
      int number = claimed.indexOf(files) + 1;
      session.terminal().say("[%d/%d] %s".formatted(number, claimed.size(), study.label()));
      StudyFindings findings =
          redraw ? redraw(files) : draw(files, measure(session, files, options));
      kept = kept.with(study.label(), findings);
      summaryFile.writeText(kept::writeCsv);
      shown = shown.with(study.label(), findings);
    }
    shown.writeTable(session.terminal().out());
    if (quick && !redraw) {
      session.terminal().warn("with --quick, the costly studies take fewer cases than the paper");
    }
  }

  private void makeDirectory() {
    if (!Files.isDirectory(directory)) {
      if (redraw || Files.exists(directory)) {
        throw new UsageException(OUT + ": '" + directory + "' is not a directory");
      }
      try {
        Files.createDirectories(directory.normalize());
      } catch (IOException failure) {
        throw new UsageException(OUT + ": cannot make the directory '" + directory + "'");
      }
    }
  }

  private Path file(NamedStudy study, String extension) {
    return directory.resolve(study.label() + "." + extension);
  }

  private StudyFiles claim(NamedStudy study, Outputs outputs) throws IOException {
    return new StudyFiles(
        study,
        outputs.claim(OUT, file(study, "csv")),
        List.of(
            outputs.plot(OUT, file(study, "png")),
            outputs.plot(OUT, svg ? file(study, "svg") : null)));
  }

  private DataTable measure(Session session, StudyFiles files, Options options) throws IOException {
    Study study = files.named().study();
    DataTable data =
        session.withProgress(
            options,
            reporting ->
                study.measure(
                    new StudyContext(session.methods(), session.observers(), reporting, quick)));
    files.table().writeText(data::writeCsv);
    return data;
  }

  private static StudyFindings draw(StudyFiles files, DataTable data) throws IOException {
    StudyFindings findings = new StudyFindings(files.named().label());
    files.named().study().summarise(data, findings);
    if (findings.isEmpty()) {
      throw new IllegalArgumentException("no rows of " + files.named().label());
    }
    for (Outputs.PlotOutput image : files.images()) {
      image.accept(() -> files.named().study().figure(data));
    }
    return findings;
  }

  private StudyFindings redraw(StudyFiles files) throws IOException {
    Path table = file(files.named(), "csv");
    try {
      return draw(files, read(table, DataTable::readCsv));
    } catch (IllegalArgumentException | IndexOutOfBoundsException incomplete) {
      throw new UsageException("--redraw: '" + table + "' lacks rows or columns of that study");
    }
  }

  private static <T> T read(Path file, TableReader<T> reader) {
    try (Reader in = Files.newBufferedReader(file, UTF_8)) {
      in.mark(1);
      if (in.read() != '\uFEFF') {
        in.reset();
      }
      return reader.from(in);
    } catch (NoSuchFileException absent) {
      throw new UsageException("--redraw: there is no '" + file + "'; run the study first");
    } catch (IOException foreign) {
      throw new UsageException(
          "'%s' is not as reproduce writes it (%s); move it, or choose another %s"
              .formatted(file, foreign.getMessage(), OUT));
    }
  }
}
