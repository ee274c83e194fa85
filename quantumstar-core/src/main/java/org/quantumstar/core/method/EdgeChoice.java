package org.quantumstar.core.method;

/**
 * The type of message that the copies of one entry of a model sent to their parents.
 *
 * @param spin the entry's name
 * @param parent the name of its parent
 * @param edges the number of its copies in the whole tree
 * @param type the name of the message type
 * @param reason why that type was chosen, in words
 */
public record EdgeChoice(String spin, String parent, double edges, String type, String reason) {}
