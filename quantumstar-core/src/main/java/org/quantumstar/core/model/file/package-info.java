/** Reads model files, and the CSV tables and waveforms that they name. */
package org.quantumstar.core.model.file;
