/** Schema parts whose messages say what would be right. */
import { z } from 'zod'
import { InputError, type Problem } from './InputError'

export function numberFrom(least: number, most: number): z.ZodNumber {
  const error = expecting(`a number from ${grouped(least)} to ${grouped(most)}`)
  return z.number({ error }).min(least, { error }).max(most, { error })
}

export function wholeNumberFrom(least: number, most: number): z.ZodNumber {
  const error = expecting(`a whole number from ${grouped(least)} to ${grouped(most)}`)
  return z
    .number({ error })
    .refine((value) => Number.isInteger(value) && value >= least && value <= most, { error })
}

export function text(what: string, maxCharacters: number): z.ZodString {
  const error = expecting(what)
  const tooLong = `is too long; use at most ${maxCharacters} characters`
  return z.string({ error }).trim().min(1, { error }).max(maxCharacters, { error: tooLong })
}

export function triple(most: number): z.ZodTuple<[z.ZodNumber, z.ZodNumber, z.ZodNumber], null> {
  const part = numberFrom(-most, most)
  return z.tuple([part, part, part], { error: expecting('a list of three numbers') })
}

export function flag(): z.ZodBoolean {
  return z.boolean({ error: expecting('true or false') })
}

export function oneOf<const T extends readonly string[]>(
  choices: T,
): z.ZodEnum<{ [K in T[number]]: K }> {
  const error = expecting(choices.map((choice) => `"${choice}"`).join(' or '))
  return z.enum(choices, { error })
}

/** A list that is empty unless given. */
export function listOf<T extends z.ZodType>(item: T, most: number): z.ZodDefault<z.ZodArray<T>> {
  const error = expecting(`a list of up to ${grouped(most)}`)
  return z.array(item, { error }).max(most, { error }).default([])
}

/** An object that refuses fields it does not know, so that a misspelt one is never ignored. */
export function section<T extends z.ZodRawShape>(shape: T): z.ZodObject<T, z.core.$strict> {
  const names = Object.keys(shape).join(', ')
  const notAnObject = expecting(`an object with ${names}`)
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `is not a known field; the fields here are ${names}`
        : notAnObject(issue),
  })
}

export function expecting(what: string): (issue: { input?: unknown }) => string {
  return ({ input }) =>
    input === undefined ? `is missing; give ${what}` : `must be ${what}, not ${quote(input)}`
}

/** @throws InputError naming every field at fault. */
export function parseFields<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input)
  if (result.success) return result.data
  throw new InputError(result.error.issues.flatMap(toProblems))
}

export function grouped(value: number): string {
  return value.toLocaleString('en-US', { maximumFractionDigits: 6 })
}

function toProblems(issue: z.core.$ZodIssue): Problem[] {
  const paths =
    issue.code === 'unrecognized_keys'
      ? issue.keys.map((key) => [...issue.path, key])
      : [issue.path]
  return paths.map((path) => ({ field: path.join('.'), message: issue.message }))
}

function quote(input: unknown): string {
  const shown = typeof input === 'number' ? String(input) : JSON.stringify(input)
  return shown.length > 40 ? `${shown.slice(0, 40)}…` : shown
}
