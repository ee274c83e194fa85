/** Spin models: what they are made of, and a builder for them. Start at {@link Model}. */
package org.quantumstar.core.model;
