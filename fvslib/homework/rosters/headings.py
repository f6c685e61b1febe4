"""What the headings of a class list mean, in the languages that we know.

Only a whole heading counts, so "Advisor Name" is not the student's name. A table whose headings
are not listed here is not refused: the lecturer is asked for its name columns.
"""

import re
import unicodedata
from typing import Literal

Meaning = Literal["name", "given", "family", "id", "role", ""]

_HEADINGS: dict[Meaning, str] = {
    "name": """name, names, full name, student, students, student name, student full name,
        name of student, display name, sortable name, participant, learner, candidate,
        last name first name, first name last name, surname first name, first name surname,
        nom, nom complet, nom prénom, prénom nom, étudiant, élève, nombre, nombre completo,
        nombre y apellidos, apellidos y nombre, alumno, estudiante, nome, nome completo,
        nominativo, nome e cognome, cognome e nome, studente, aluno, naam, volledige naam,
        vollständiger name, name vorname, studierende, teilnehmer, navn, namn, studerende, nimi,
        név, jméno, celé jméno, imię i nazwisko, nazwisko i imię, ad soyad, adı soyadı, фио,
        студент, піб, ονοματεπώνυμο, 姓名, 氏名, 名前, 이름, 성명""",
    "given": """first name, first names, first, given name, given names, forename, forenames,
        student first name, prénom, prénoms, vorname, voornaam, roepnaam, fornavn, förnamn,
        etunimi, keresztnév, křestní jméno, imię, nombres, primeiro nome, nome próprio, prenume,
        ad, adı, имя, ім'я, όνομα, 名""",
    "family": """last name, last, family name, surname, student last name, nom de famille,
        nachname, familienname, achternaam, tussenvoegsel, efternavn, etternavn, efternamn,
        sukunimi, vezetéknév, příjmení, nazwisko, apellido, apellidos, primer apellido,
        segundo apellido, cognome, cognoms, sobrenome, apelido, nume, soyad, soyadı, фамилия,
        прізвище, επώνυμο, επίθετο, 姓""",
    "id": """id, sid, student id, student number, student no, id number, number, user id,
        username, user name, login, netid, email, email address, mail, matrikelnummer, matrikelnr,
        nummer, studentnummer, e-mailadres, e-mail-adresse, matricola, matricule, courriel,
        adresse de courriel, indirizzo email, correo, dirección de correo, 学号, 学籍番号, 학번""",
    "role": "role, roles, rôle, rôles, rolle, rollen, ruolo, ruoli, rol",
}
_STAFF = """instructor, teacher, editing teacher, non-editing teacher, lecturer, professor, ta,
    teaching assistant, tutor, grader, reader, marker, staff, designer, observer, manager,
    enseignant, dozent, trainer, docente, docent, profesor"""
_SUMMARIES = """average, averages, class average, overall average, mean, median, total, totals,
    sum, count, max, maximum, min, minimum, max points, points, points possible, out of, std dev,
    standard deviation, moyenne, durchschnitt, mittelwert, summe, media, promedio, gemiddelde,
    totaal, totale, průměr, среднее, итого"""


def fold(text: str) -> str:
    """The text without case, accents, spaces, punctuation or a plural "(s)".

    >>> fold(" Prénom(s):")
    'prenom'
    """
    letters = unicodedata.normalize("NFKD", text.casefold().replace("(s)", ""))
    return re.sub(r"[\W_]", "", letters)


def _fold_words(words: str) -> frozenset[str]:
    return frozenset(map(fold, words.split(",")))


_MEANINGS = {word: meaning for meaning, words in _HEADINGS.items() for word in _fold_words(words)}
STAFF_ROLES, SUMMARY_LABELS = _fold_words(_STAFF), _fold_words(_SUMMARIES)


def meaning_of(heading: str) -> Meaning:
    return _MEANINGS.get(fold(heading), "")
