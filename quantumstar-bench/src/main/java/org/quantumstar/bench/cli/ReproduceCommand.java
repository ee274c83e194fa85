package org.quantumstar.bench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.study.Data;
import org.quantumstar.bench.study.Lab;
import org.quantumstar.bench.study.Quantity;
import org.quantumstar.bench.study.Studies;
import org.quantumstar.bench.study.Study;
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
  private record Job(Study study, OutputFile table, List<Outputs.Sink<Supplier<Picture>>> images) {}

  private interface Reading<T> {
    T from(Reader in) throws IOException;
  }

  private interface Writing {
    void to(Writer out) throws IOException;
  }

  private final Session session;

  ReproduceCommand(Session session) {
    this.session = session;
  }

  @Override
  public void complete(CommandSpec command) {
    List<String> footer = new ArrayList<>(List.of("", "Studies:"));
    for (Study study : Studies.named(List.of(Studies.ALL))) {
      footer.add(String.format("  %-10s %s", study.name(), study.about()));
    }
    command.usageMessage().footer(footer.toArray(String[]::new));
  }

  @Override
  public void run() throws IOException {
    List<Study> studies = UsageException.checking(() -> Studies.named(names));
    Options options = UsageException.checking(() -> Options.defaults().withThreads(threads));
    makeDirectory();
    Outputs outputs = new Outputs(session.terminal(), List.of());
    Path summaryPath = directory.resolve("summary.csv");
    OutputFile summaryFile = outputs.claim(OUT, summaryPath);
    Summary kept =
        Files.isRegularFile(summaryPath) ? read(summaryPath, Summary::readCsv) : Summary.EMPTY;
    List<Job> jobs = new ArrayList<>();
    for (Study study : studies) {
      jobs.add(claim(study, outputs));
    }

    Summary shown = Summary.EMPTY;
    for (Job job : jobs) {
      Study study = job.study();
      session
          .terminal()
          .say("[%d/%d] %s".formatted(jobs.indexOf(job) + 1, jobs.size(), study.name()));
      List<Quantity> findings = redraw ? redraw(job) : draw(job, measure(job, options));
      kept = kept.with(study, findings);
      write(summaryFile, kept::writeCsv);
      shown = shown.with(study, findings);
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

  private Path file(Study study, String extension) {
    return directory.resolve(study.name() + "." + extension);
  }

  private Job claim(Study study, Outputs outputs) throws IOException {
    return new Job(
        study,
        outputs.claim(OUT, file(study, "csv")),
        List.of(
            outputs.plot(OUT, file(study, "png")),
            outputs.plot(OUT, svg ? file(study, "svg") : null)));
  }

  private Data measure(Job job, Options options) throws IOException {
    Data data =
        session.watching(
            options, watched -> job.study().measure(new Lab(session.methods(), watched, quick)));
    write(job.table(), data::writeCsv);
    return data;
  }

  private static List<Quantity> draw(Job job, Data data) throws IOException {
    List<Quantity> findings = job.study().findings(data);
    if (findings.stream().allMatch(found -> Double.isNaN(found.ours()))) {
      throw new IllegalArgumentException("no rows of " + job.study().name());
    }
    for (Outputs.Sink<Supplier<Picture>> image : job.images()) {
      image.accept(() -> job.study().figure(data));
    }
    return findings;
  }

  private List<Quantity> redraw(Job job) throws IOException {
    Path table = file(job.study(), "csv");
    try {
      return draw(job, read(table, Data::readCsv));
    } catch (IllegalArgumentException | IndexOutOfBoundsException incomplete) {
      throw new UsageException("--redraw: '" + table + "' lacks rows or columns of that study");
    }
  }

  private static <T> T read(Path file, Reading<T> reading) {
    try (Reader in = Files.newBufferedReader(file, UTF_8)) {
      in.mark(1);
      if (in.read() != '\uFEFF') {
        in.reset();
      }
      return reading.from(in);
    } catch (NoSuchFileException absent) {
      throw new UsageException("--redraw: there is no '" + file + "'; run the study first");
    } catch (IOException foreign) {
      throw new UsageException(
          "'%s' is not as reproduce writes it (%s); move it, or choose another %s"
              .formatted(file, foreign.getMessage(), OUT));
    }
  }

  private static void write(OutputFile file, Writing writing) throws IOException {
    file.write(
        out -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          writing.to(text);
          text.flush();
        });
  }
}
