/** The command line: one class per subcommand, and the options that they share. */
package org.quantumstar.bench.cli;
