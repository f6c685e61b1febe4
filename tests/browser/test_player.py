import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def frame_on_show(app):
    app.page.wait_for_timeout(900)
    words = app.view().evaluate("root => root.innerText")
    return words, app.view().locator("canvas").evaluate("canvas => canvas.toDataURL()")


def test_the_keyboard_steps_to_the_end_and_back_without_asking_the_server(app):
    traffic = []
    app.page.on("websocket", lambda socket: socket.on("framesent", traffic.append))
    app.open("algorithms").pick("Gallery", "A run of Algorithm 1")
    app.page.on("request", traffic.append)
    place = app.view().locator(".player output")
    count = int(place.inner_text().split("/")[1])
    app.page.mouse.move(0, 0)
    first = frame_on_show(app)
    assert traffic and count > 20

    def there_and_back(forwards, backwards):
        traffic.clear()
        for _ in range(count + 1):
            app.page.keyboard.press(forwards)
        expect(app.settle().chosen("Gallery")).to_have_text("A run of Algorithm 1")
        expect(place).to_have_text(f"{count} / {count}")
        expect(app.view().locator(".caption")).to_contain_text("at most twice the optimum")
        for _ in range(count + 1):
            app.page.keyboard.press(backwards)
        assert frame_on_show(app) == first
        # The server is told only where the player comes to rest, so that a reload keeps the step.
        assert len(traffic) < count / 2

    app.page.get_by_role("combobox", name="Gallery").focus()
    there_and_back("ArrowRight", "ArrowLeft")
    app.press("Cost and bound", "tab").page.mouse.move(0, 0)
    there_and_back("PageDown", "PageUp")

    app.view().get_by_label("Speed").select_option("6")
    app.page.keyboard.press("Space")
    expect(app.view().locator(".caption")).to_contain_text("stays bought")
    app.page.keyboard.press("Space")
    paused = frame_on_show(app)
    assert frame_on_show(app) == paused
    app.page.reload()
    assert frame_on_show(app.settle())[0] == paused[0]


def test_a_tie_is_decided_where_it_arises(app):
    app.open("algorithms").pick("Gallery", "Butterfly").press("Next step").press("{0, 3, 4}").press(
        "Next step"
    ).press("4")
    expect(app.view().locator(".player output")).to_contain_text("3 /")
    expect(app.press("Next step").view().locator(".caption")).to_contain_text("Buy vertex 4")
    app.pick("Algorithm", "Cutting planes").press("Last step")
    expect(app.view().locator(".caption")).to_contain_text("1 is the LP value")
    app.pick("Algorithm", "All of them, side by side").press("Local ratio")
    expect(app.view().locator(".code")).to_contain_text("subtract a layer")


def test_predict_has_its_answers_and_its_verdict_on_a_slide(app):
    app.open("course?lesson=primal-dual&slide=watch-the-costs-fill-up&present=1").press("Predict")
    for _ in range(2):
        app.page.keyboard.press("PageDown")
    app.press("Density on all that is left")
    expect(app.view().get_by_role("status").get_by_text("No.", exact=True)).to_be_visible()


@pytest.mark.slow
@pytest.mark.parametrize("size", [16, 45])
def test_predict_judges_a_click_on_a_tied_vertex_that_has_no_button(app, size):
    app.open("graph").type_edges("\n".join(f"v{i} v{(i + 1) % size}" for i in range(size)))
    app.go("Algorithms").press("Predict").press("Next step").press("Next step").press("Next step")
    expect(app.view().locator(".caption")).to_contain_text("Which vertex becomes tight first?")
    app.page.mouse.click(*app.positions()[f"v{size - 1}"])
    expect(app.view().get_by_role("status").get_by_text("Right.", exact=True)).to_be_visible()
    expect(app.view().locator(".inspector")).to_be_hidden()


def test_a_wrong_prediction_is_tried_by_hand_by_dragging_a_vertex(app):
    caption = app.view().locator(".caption")
    app.open("algorithms").pick("Gallery", "Butterfly").press("Predict").press("Next step")
    app.press("Density on all that is left").press("Try it anyway")
    across, down = app.positions()["1"]
    app.page.mouse.move(across, down)
    app.page.mouse.down()
    app.page.mouse.move(across, down - 40, steps=2)
    expect(caption).to_contain_text("Drag further")
    app.page.mouse.move(across, down - 200, steps=2)
    app.page.mouse.up()
    expect(app.settle().stat("Your lower bound").first).to_have_text("1/3")
    app.page.reload()
    app.settle().press("Buy 0").page.mouse.click(*app.positions()["0"])
    expect(caption).to_contain_text("the factor 2 is lost")
    app.press("Stop steering").press("By hand")
    expect(caption).to_contain_text("Your move")


def test_a_reload_at_a_question_does_not_give_its_answer_away(app):
    app.open("algorithms").pick("Gallery", "Butterfly").press("Predict").press("Next step")
    caption = app.settle().view().locator(".caption")
    expect(caption).to_contain_text("?")
    question = caption.text_content()
    app.page.reload()
    app.settle()
    expect(caption).to_have_text(question)
    app.press("Next step").page.reload()
    app.settle()
    expect(caption).not_to_have_text(question)
