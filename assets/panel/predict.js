// Predict: the question that stands before a frame, and the verdict on the user's guess.

/** @import {Scene, SceneChanges} from "../canvas/types.js" */
/** @import {Frame} from "../types.js" */
import { changed, markOf } from "../canvas/scene.js";

/**
 * @typedef {object} Guess
 * @property {number} verdict The place of its HTML.
 * @property {SceneChanges} scene What it draws over the question.
 * @property {number | null} vertex The vertex on which a click gives this answer.
 */
/**
 * Its scene holds the changes to that of its frame. Its last two guesses are the verdicts, right
 * and wrong, on a vertex that has no guess of its own.
 * @typedef {Omit<Frame, "question"> & {guesses: Guess[], rightVertices: number[] | null}} Question
 */
/** @typedef {{place: number, vertex?: number, right?: boolean}} Answer A guess, and the vertex to ring if the guess does not. */

/**
 * The answer that a click on a vertex gives, or null if the question is not about a vertex.
 * @param {Question} question
 * @param {number} v
 * @returns {Answer | null}
 */
export function answerAt({ guesses, rightVertices }, v) {
  if (!rightVertices) return null;
  const place = guesses.findIndex(({ vertex }) => vertex === v);
  const right = rightVertices.includes(v);
  return place >= 0 ? { place } : { place: guesses.length - (right ? 2 : 1), vertex: v, right };
}

/**
 * The question as a frame and a scene, with the verdict on the answer if one has been given.
 * @param {Question} question
 * @param {Scene} revealed The scene of the frame that answers it.
 * @param {Answer | null} answer
 * @returns {{frame: Frame, scene: Scene}}
 */
export function asked(question, revealed, answer) {
  const posed = changed(revealed, question.scene);
  const guess = answer && question.guesses[answer.place];
  if (!guess) return { frame: question, scene: posed };
  const scene = changed(posed, guess.scene);
  if (answer.vertex !== undefined)
    scene.marks.set(answer.vertex, { ...markOf(scene, answer.vertex), tone: answer.right ? "good" : "bad" });
  return { frame: { ...question, body: [...question.body, guess.verdict] }, scene };
}

/**
 * Show which guess has been made.
 * @param {HTMLElement} root
 * @param {Answer | null} answer
 */
export function pressGuess(root, answer) {
  root.querySelectorAll("[data-guess]").forEach((button, i) => {
    button.ariaPressed = String(i === answer?.place);
  });
}
