package org.quantumstar.core.model;

import static org.quantumstar.core.internal.support.ErrorText.quote;

import java.text.ParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.expression.External;
import org.quantumstar.core.internal.expression.Input;
import org.quantumstar.core.internal.expression.Op;
import org.quantumstar.core.internal.expression.Parser;
import org.quantumstar.core.internal.expression.Syntax;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.expression.Terms;
import org.quantumstar.core.internal.expression.WaveformGates;
import org.quantumstar.core.internal.recipe.CheckedTerm;
import org.quantumstar.core.internal.recipe.CheckedTerm.Rule;
import org.quantumstar.core.internal.recipe.Columns;
import org.quantumstar.core.internal.support.ErrorText;

/** The names that an expression can see, and the turning of formulas into terms. */
final class Scope {
  private static final List<String> RESERVED = List.of("t", "pi", "index");

  /** A number such as 2d-3, which could also be a product and a sum. */
  private static final Pattern FORTRAN_NUMBER =
      Pattern.compile("(?<![\\pL\\w.])[\\d.][\\d._]*+([dD])[-+−–]\\d+");

  final Terms terms;

  /** The id of the entry whose names these are, or {@link Term#NO_ENTRY} for the parameters. */
  final int entry;

  /** The breakpoints that the formulas compiled so far declare, in all scopes of the model. */
  final List<Double> breakpoints;

  final Warnings warnings;
  final Location location;

  /** This scope's own names as they were written, even if they are null or not yet defined. */
  final Set<String> declared = new LinkedHashSet<>();

  /** Names that this scope alone sees, and that give way to any that the model defines. */
  final Map<String, Supplier<Term>> builtIn = new LinkedHashMap<>();

  /** Gives a copy's row of the table, where copies are not numbered as the rows are. */
  @Nullable IntUnaryOperator tableRow;

  private final Map<String, External> waveforms;
  private final Map<String, Term> parameters;
  private final @Nullable Scope outer;
  private final Map<String, Term> variables = new LinkedHashMap<>();
  private final Map<String, Term> cells = new HashMap<>();
  private final @Nullable Table table;
  private final List<String> numericColumns;

  /** The names of this scope's own variables that the formula being compiled does not see. */
  private Predicate<String> hidden = name -> false;

  /** Creates the outermost scope, whose own names are the parameters. */
  Scope(Map<String, Waveform> given, Location location, Warnings warnings) {
    this.warnings = warnings;
    this.location = location;
    terms = new Terms();
    waveforms = new LinkedHashMap<>();
    parameters = new LinkedHashMap<>();
    breakpoints = new ArrayList<>();
    outer = null;
    entry = Term.NO_ENTRY;
    table = null;
    numericColumns = List.of();
    given.forEach(
        (name, waveform) -> {
          if (!Parser.isName(name) || Op.function(name).isPresent()) {
            throw new ModelException(location, quote(name) + " cannot name a waveform");
          }
          waveforms.put(
              name, External.waveform(waveform::valueAt, waveform.times, waveform.isHeld()));
        });
  }

  /** Creates an entry's scope inside its parent's. */
  Scope(Scope outer, int entry, @Nullable Table table, Location location) {
    this.outer = outer;
    this.entry = entry;
    this.table = table;
    this.location = location;
    numericColumns =
        table == null ? List.of() : table.columns().stream().filter(table::isNumeric).toList();
    terms = outer.terms;
    warnings = outer.warnings;
    waveforms = outer.waveforms;
    parameters = outer.parameters;
    breakpoints = outer.breakpoints;
  }

  /** Notes a parameter or a variable of this scope, or throws if it may not have the name. */
  void declare(String name, Location place) {
    String fault = "";
    if (RESERVED.contains(name)) {
      fault = " is built in, and cannot be defined";
    } else if (!Parser.isName(name)) {
      fault = " cannot be a name: use letters, digits and _, and start with a letter";
    } else if (numericColumns.contains(name)) {
      fault = " is defined twice in this entry";
    }
    if (!fault.isEmpty()) {
      throw new ModelException(
          place.orElse(location), quote(name) + fault + ErrorText.commentHint(name));
    }
    declared.add(name);
  }

  /**
   * Defines a parameter in the outermost scope, or a variable in an entry's.
   *
   * @param unseen the variables of this entry that the compiler looks past
   */
  void define(String name, Supplier<Term> compiler, Predicate<String> unseen) {
    hidden = unseen;
    Term value = compiler.get();
    hidden = any -> false;
    (outer == null ? parameters : variables).put(name, value);
  }

  /** Says what gives a name a value so far, as in "the parameter", if anything does. */
  Optional<String> origin(String name) {
    if (parameters.containsKey(name)) {
      return Optional.of("the parameter");
    }
    for (Scope scope = this; scope != null; scope = scope.outer) {
      if (scope.variables.containsKey(name)) {
        return Optional.of(scope.equals(outer) ? "the parent's" : "an ancestor's");
      }
      if (scope.numericColumns.stream().anyMatch(name::equalsIgnoreCase)) {
        return Optional.of(scope.equals(this) ? "the column" : "an ancestor's column");
      }
    }
    return Optional.empty();
  }

  /** Returns the names that some formulas use, apart from those of functions. */
  Set<String> namesIn(List<Formula> formulas) {
    Set<String> names = new LinkedHashSet<>();
    for (Formula formula : formulas) {
      formula.texts.forEach(
          text -> parse(text, formula.location.orElse(location)).addNamesTo(names));
    }
    return names;
  }

  /** Gives a term its rule, and checks it now if it is a plain number. */
  CheckedTerm withRule(Term term, Rule rule, String what, Location place) {
    CheckedTerm checked = new CheckedTerm(term, rule, what, place.orElse(location));
    if (term.isConstant() && !checked.allows(term.constant())) {
      throw checked.fault(term.constant(), "");
    }
    return checked;
  }

  /** Compiles a formula that may not depend on t, and gives it its rule. */
  CheckedTerm fixed(Formula formula, Rule rule, String what) {
    CheckedTerm checked = withRule(compile(formula), rule, what, formula.location);
    if (checked.term().isTimed()) {
      throw new ModelException(checked.location(), what + " cannot depend on t");
    }
    return checked;
  }

  /** Returns the value of a formula that uses only parameters. */
  double number(Formula formula, Rule rule, String what) {
    return outermost().fixed(formula, rule, what).term().constant() + 0.0;
  }

  /** Returns the scope of the parameters. */
  Scope outermost() {
    return outer == null ? this : outer.outermost();
  }

  Term compile(Formula formula) {
    Location place = formula.location.orElse(location);
    breakpoints.addAll(formula.breakpoints);
    List<Term> parts = new ArrayList<>();
    for (String text : formula.texts) {
      parts.add(resolve(parse(text, place), place));
      Matcher number = FORTRAN_NUMBER.matcher(text);
      if (number.find()
          && (declared.contains(number.group(1)) || origin(number.group(1)).isPresent())) {
        warnings.add(
            place,
            "%s is read as one number; write its exponent with e, or put * before the name %s"
                .formatted(quote(number.group()), quote(number.group(1))));
      }
    }
    if (formula.lambda != null) {
      return terms.call(new External(formula.lambda), parts);
    }
    return parts.isEmpty() ? terms.constant(formula.value) : parts.get(0);
  }

  /** Compiles a field or a coupling, which needs no waveform where a pulse turns that off. */
  Term drive(Formula formula) {
    Term term = compile(formula);
    return waveforms.isEmpty() ? term : WaveformGates.addTo(term, terms);
  }

  static Syntax parse(String text, Location place) {
    try {
      return Parser.parse(text);
    } catch (ParseException e) {
      throw new ModelException(
          place, e.getMessage() + " of " + quote(text) + ErrorText.commentHint(text));
    }
  }

  private Term resolve(Syntax tree, Location place) {
    if (tree instanceof Syntax.Literal literal) {
      return terms.constant(literal.value());
    }
    if (tree instanceof Syntax.Name name) {
      return lookUp(name.name(), place);
    }
    if (tree instanceof Syntax.Operation operation) {
      return terms.apply(operation.op(), resolveAll(operation.operands(), place));
    }
    Syntax.Call call = (Syntax.Call) tree;
    return call(call.name(), resolveAll(call.arguments(), place), place);
  }

  private Term[] resolveAll(List<Syntax> trees, Location place) {
    Term[] resolved = new Term[trees.size()];
    for (int k = 0; k < resolved.length; k++) {
      resolved[k] = resolve(trees.get(k), place);
    }
    return resolved;
  }

  private Term call(String name, Term[] arguments, Location place) {
    External waveform = waveforms.get(name);
    if (waveform != null) {
      requireArity(name, 1, arguments.length, place);
      return terms.call(waveform, List.of(arguments));
    }
    Op op = Op.function(name).orElseThrow(() -> unknownFunction(name, place));
    if ((op == Op.MIN || op == Op.MAX) && arguments.length > 2) {
      return Arrays.stream(arguments).reduce((a, b) -> terms.apply(op, a, b)).orElseThrow();
    }
    requireArity(name, op.arity(), arguments.length, place);
    return terms.apply(op, arguments);
  }

  private ModelException unknownFunction(String name, Location place) {
    if (visibleNames().contains(name)) {
      return new ModelException(
          place, quote(name) + " is not a function: write it alone, or put * before the (");
    }
    List<String> known = new ArrayList<>(waveforms.keySet());
    known.addAll(Op.functionNames());
    return new ModelException(
        place, "unknown function " + quote(name) + Suggestions.forFunction(name, known));
  }

  private static void requireArity(String name, int wanted, int given, Location place) {
    if (wanted != given) {
      String takes = name + " takes " + wanted + (wanted == 1 ? " argument" : " arguments");
      throw new ModelException(place, takes + ", not " + given);
    }
  }

  Term lookUp(String name, Location place) {
    if (name.equals("t")) {
      return terms.time();
    }
    if (name.equals("pi")) {
      return terms.constant(Math.PI);
    }
    if (name.equals("index")) {
      if (builtIn.containsKey("index_1")) {
        throw new ModelException(
            place, "a bond has no 'index'; those of its ends are index_1 and index_2");
      }
      if (entry == Term.NO_ENTRY) {
        throw new ModelException(place, "'index' has a value only inside an entry of spins");
      }
      return terms.input(new Input.Index(entry));
    }
    Term parameter = parameters.get(name);
    for (Scope scope = this; scope != null; scope = scope.outer) {
      Term variable =
          scope.numericColumns.contains(name) ? scope.cell(name) : scope.variables.get(name);
      if (scope.equals(this) && hidden.test(name)) {
        continue;
      }
      if (variable != null && parameter != null) {
        throw new ModelException(
            place, quote(name) + " is both a parameter and a variable; rename one of them");
      }
      if (variable != null) {
        return variable;
      }
    }
    return parameter != null ? parameter : lookUpLoosely(name, place);
  }

  /** Finds a column in another letter case, or π, or says why there is nothing of that name. */
  private Term lookUpLoosely(String name, Location place) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      if (scope.numericColumns.stream().anyMatch(name::equalsIgnoreCase)) {
        return scope.cell(Columns.match(scope.numericColumns, name, place));
      }
    }
    String inTable = "";
    for (Scope scope = this; scope != null; scope = scope.outer) {
      Table rows = scope.table;
      if (rows != null && rows.columns().stream().anyMatch(name::equalsIgnoreCase)) {
        // It is not numeric, and the table's error names the cell that is to blame.
        return scope.cell(Columns.match(rows.columns(), name, place));
      }
      if (scope.declared.contains(name)) {
        throw new ModelException(
            place,
            quote(name)
                + " is used here, but is null; give it a value"
                + (scope.outer == null ? ", in the file or with --set" : ""));
      }
      if (rows != null && inTable.isEmpty()) {
        inTable =
            ": it is no parameter, variable or column ("
                + ErrorText.list(rows.columns())
                + ")"
                + Columns.remarkOn(rows);
      }
    }
    Supplier<Term> given = builtIn.get(name);
    if (given != null) {
      return given.get();
    }
    if (name.equals("π")) {
      return terms.constant(Math.PI);
    }
    if (waveforms.containsKey(name) || Op.function(name).isPresent()) {
      throw new ModelException(place, quote(name) + " needs an argument, as in " + name + "(t)");
    }
    throw new ModelException(
        place, "unknown name " + quote(name) + inTable + Suggestions.forName(name, visibleNames()));
  }

  private Term cell(String column) {
    Table rows = Objects.requireNonNull(table);
    return cells.computeIfAbsent(
        column,
        key -> {
          IntToDoubleFunction numbers = rows.numbers(key);
          IntUnaryOperator row = tableRow;
          return terms.input(
              new Input.Cell(
                  entry,
                  row == null ? numbers : copy -> numbers.applyAsDouble(row.applyAsInt(copy))));
        });
  }

  /** Returns the names that this scope sees, those of the parameters included. */
  List<String> visibleNames() {
    List<String> names = new ArrayList<>(builtIn.keySet());
    for (Scope scope = this; scope != null; scope = scope.outer) {
      names.addAll(scope.declared);
      names.addAll(scope.numericColumns);
    }

    names.addAll(RESERVED);
    return names;
  }
}
