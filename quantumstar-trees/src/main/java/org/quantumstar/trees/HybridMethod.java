package org.quantumstar.trees;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.InfluenceMatrixMethod;
import org.quantumstar.trees.internal.hybrid.HybridAmplitudes;
import org.quantumstar.trees.internal.hybrid.HybridSolver;
import org.quantumstar.trees.internal.plan.Replacement;
import org.quantumstar.trees.internal.plan.Strategies;
import org.quantumstar.trees.message.BuiltIn;
import org.quantumstar.trees.message.Conversion;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.SelectionRule;

/**
 * The method {@code hybrid}: each edge of a tree carries a message of its own type. A spin's {@code
 * message} chooses, or else a rule does, so as to meet {@link InfluenceMatrixMethod#TARGET}
 * cheaply. {@link Result#choices} tells what was chosen. Immutable and thread-safe.
 *
 * <pre>{@code
 * Method mine = new HybridMethod().with(myType).with(myConversion).withRule(myRule);
 * }</pre>
 */
public final class HybridMethod implements Method {
  private final Strategies strategies;
  private final SelectionRule rule;

  /** Creates the method with the {@link BuiltIn} strategies. */
  public HybridMethod() {
    this(
        new Strategies(
            List.of(BuiltIn.GAUSSIAN, BuiltIn.IM), List.of(BuiltIn.LIFT, BuiltIn.PROJECTION)),
        BuiltIn.RULE);
  }

  /**
   * Creates the method with the built-in strategies and some more. Under Guice, each {@link
   * org.quantumstar.trees.message.MessageModule} adds to the sets.
   *
   * @throws IllegalArgumentException if two types share a name or a class of message
   */
  @Inject
  public HybridMethod(
      Set<MessageType<?>> types, Set<Conversion<?, ?>> conversions, SelectionRule rule) {
    this(new HybridMethod().strategies.plus(types, conversions), rule);
  }

  private HybridMethod(Strategies strategies, SelectionRule rule) {
    this.strategies = strategies;
    this.rule = rule;
  }

  /**
   * Returns this method with one more message type, unless it has that very one.
   *
   * @throws IllegalArgumentException if another type has its name or its class of message
   */
  public HybridMethod with(MessageType<?> type) {
    return new HybridMethod(strategies.plus(List.of(type), List.of()), rule);
  }

  /** Returns this method with a conversion, in place of any between the same types on that side. */
  public HybridMethod with(Conversion<?, ?> conversion) {
    return new HybridMethod(strategies.plus(List.of(), List.of(conversion)), rule);
  }

  /**
   * Returns this method with a message type in place of the one that has its name. Conversions stay
   * in use if the new type has the same class of message.
   *
   * @throws IllegalArgumentException if no type has that name
   */
  public HybridMethod replacing(MessageType<?> type) {
    return with(new Replacement<>(type));
  }

  /**
   * Returns the observer {@code hybrid} with the same strategies. It uses the types and conversions
   * that observe, and gives all output times from one window.
   */
  public Observer observer() {
    return new HybridObserver(strategies, rule);
  }

  /** Returns this method with another selection rule. */
  public HybridMethod withRule(SelectionRule other) {
    return new HybridMethod(strategies, other);
  }

  @Override
  public List<String> names() {
    return List.of(HybridSolver.NAME);
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return List.of(InfluenceMatrixMethod.TARGET);
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return HybridSolver.support(
        model,
        new TreeHierarchy().support("g2", model, options),
        () -> new TreeInfluenceMatrices().support("im", model, options),
        false);
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    return SolverChecks.run(
        this, names(), model, () -> new HybridAmplitudes(strategies, rule, model, options).solve());
  }
}
