import { execFile } from 'node:child_process'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { promisify } from 'node:util'
import { temporaryDirectory } from '../lib/processes.mjs'

export const SECONDS = 5
export const ROUNDS = 3

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)]

/** `field` is VmRSS for now, or VmHWM for the peak. */
export function mebibytes({ child }, field) {
  return readFileSync(`/proc/${child.pid}/status`, 'utf8').match(`${field}:\\s*(\\d+)`)[1] / 1024
}

/** The processor time that it has used so far, in ticks of the kernel's clock. */
export function processorTicks({ child }) {
  const [user, system] = readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11)
  return Number(user) + Number(system)
}

/** Not from its settings: the front door shares those with its PDS. */
export const portOf = ({ readyUrl }) => new URL(readyUrl).port

/** Runs wrk against a server on loopback; see load.lua for the modes. `method` is a path, or follows `com.atproto.`. */
export async function load(server, { method, mode, lines, connections, argument = '', seconds = SECONDS, mayBeRefused = false }) {
  // In memory, so that the disk has only the server's commits to write.
  const file = `${temporaryDirectory('/dev/shm')}/lines`
  writeFileSync(file, lines.join('\n'))
  const url = `http://127.0.0.1:${portOf(server)}${method.startsWith('/') ? method : `/xrpc/com.atproto.${method}`}`
  const options = ['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout=30s', '-s', `${import.meta.dirname}/load.lua`]
  const { stdout } = await promisify(execFile)('wrk', [...options, url, '--', mode, file, argument])
  rmSync(file)
  const result = JSON.parse(stdout.match(/^\{.*/m)[0])
  if (result.broken || (result.refused && !mayBeRefused)) throw new Error(`${method} had errors:\n${stdout}`)
  return result
}

/** Samples by row and column, which print as their medians. */
export class Results {
  #samples = {}

  add(row, column, value) {
    ;((this.#samples[row] ??= {})[column] ??= []).push(value)
  }

  print() {
    const medians = (row) => Object.fromEntries(Object.entries(row).map(([column, values]) => [column, Number(median(values).toFixed(1))]))
    console.table(Object.fromEntries(Object.entries(this.#samples).map(([name, row]) => [name, medians(row)])))
  }
}
